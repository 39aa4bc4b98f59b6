"""Units of measurement, with the ways in which manuals write them."""

from typing import NamedTuple

from .inflection import plural


class Unit(NamedTuple):
    measure: str  # A manual that writes "5 GHz" is expected to write "50 Hz" too.
    symbol: str
    word: str  # In the singular. Empty if this spelling is not the word.


# A row has a measure's units. Each has its symbol, the short forms that mean the same, and after a colon its words.
# Left out are forms that mostly mean something else after a number: "4G", "3S", "4B", "10M", "5 in".
_TABLE = {
    "frequency": "Hz hz HZ:hertz, kHz khz KHz Khz KHZ:kilohertz, MHz mhz Mhz MHZ:megahertz, GHz ghz Ghz GHZ:gigahertz",
    "time": """s sec secs:second, ms msec msecs mS:millisecond, µs μs us usec uS:microsecond, ns nsec:nanosecond,
        min mins:minute, h hr hrs:hour""",
    "length": """m:meter metre, mm:millimeter millimetre, cm:centimeter centimetre, km Km KM:kilometer kilometre,
        µm μm um:micrometer micrometre, nm:nanometer nanometre, ft:, mil mils:""",
    "size": """kB KB kb Kb kbyte kbytes Kbyte Kbytes KByte KBytes kBytes:kilobyte,
        MB mb Mb Mbyte Mbytes MByte MBytes:megabyte, GB gb Gb Gbyte Gbytes GByte GBytes:gigabyte,
        TB tb Tb:terabyte, KiB kiB:, MiB:, GiB:, TiB:, PB:petabyte""",
    "data rate": """bps bit/s:, kbps Kbps kbit/s Kbit/s kb/s Kb/s:, Mbps mbps Mbit/s Mb/s:, Gbps gbps Gbit/s Gb/s:,
        kB/s KB/s:, MB/s:, GB/s:""",
    "voltage": "V v:volt, mV mv:millivolt, kV:kilovolt, VDC Vdc:, VAC Vac:",
    "current": "A:amp ampere, mA ma:milliamp milliampere, µA μA uA:microamp, mAh mah mAH:, Ah:",
    "power": "W w:watt, mW mw:milliwatt, kW kw KW:kilowatt, Wh:, kWh:",
    "weight": "g:gram, kg Kg KG kgs:kilogram, mg:milligram, lb lbs:, oz:",
    "level": "dB db DB:decibel, dBm dbm:, dBi dbi:",
    "resistance": "Ω Ω:ohm, kΩ kΩ KΩ kOhm kohm:, MΩ MΩ:",
    "capacitance": "µF μF uF uf:, nF nf:, pF pf:",
    "speed": "m/s:, km/h kph:, mph:, rad/s:, mm/s:",
    "rate": "rpm RPM:, fps FPS:",
    "resolution": "px:pixel, dpi DPI:, ppi PPI:",
    "type size": "pt pts:",
    "pressure": "Pa:, kPa:, hPa:, psi PSI:",
    "volume": "mL ml:milliliter millilitre",
    "temperature": "°C ºC ℃ degC:, °F ºF ℉ degF:",
    "angle": "° º deg:degree",
    "inches": '":inch',
    "share": "%:percent",
    "bytes": ":byte",
    "bits": ":bit",
    "pins": ":pin",
    "baud": ":baud",
}
UNCOUNTED = ("hertz", "percent", "baud")  # Words that end so have no plural.


def _spellings() -> dict[str, Unit]:
    found: dict[str, Unit] = {}
    for measure, row in _TABLE.items():
        for entry in row.split(","):
            short, words = (part.split() for part in entry.split(":"))
            symbol = (short or words)[0]
            found |= dict.fromkeys(short, Unit(measure, symbol, ""))
            for word in words:
                forms = (word, plural(word), word.title(), plural(word).title())
                found |= dict.fromkeys(forms, Unit(measure, symbol, word))
    return found


UNITS = _spellings()
MEASURES = tuple(_TABLE)
