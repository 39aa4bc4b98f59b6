"""Abbreviations: which need no explanation, and which words spell one out."""

import re

from .wordlist import Standing, listed
from .words import word_set

FAMILIAR = 10  # One that is so common in technical prose is known to those who read it: "DNS", "JSON".
UNCOMMON = 6  # A word that is no more common is seldom stressed with capitals, or made a keyword: "SLAM", "CRUD".

# Those that are better known than their expansions, and that the word list has as rare or not at all.
_KNOWN = word_set(
    """AAC ACL AES AGPL AJAX AKA AMD ANSI APK APT ARM ASAP ASCII ATM AUX AVI BIOS BMP BSD CAD CCTV CDN CEO CERN CEST
    CET CMS CMYK COM CRT CSS CSV CUDA DHCP DIY DOCX DOS DPI DSL DSLR DVD DVI EMEA EPS EPUB EST ETA EULA EUR
    EXE EXIF EXT FAQ FAT FCC FIFO FIXME FPS FTP FTPS FYI GBP GCC GDPR GIF GIMP GMT GND GNOME GNU GPG GPL GPS
    GPU GSM GTK GUI HDD HDMI HDR HOWTO IBAN IBM IEC IEEE IETF IMAP IRC ISBN ISP JDK JPEG JPG JRE JVM KDE LAN
    LCD LDAP LED LGPL LLC LLVM LTE LTS MAC MIDI MIME MIT MKV MOV MPEG MSI MSVC NAND NAS NASA NAT NDA NFC NFS
    NIC NPM NTFS NTP OEM OLED OSX PCB PCI PDT PGP PHP PIN PNG POSIX POV PST PVC RAID RAM RAR RFC RGB RGBA RHEL
    ROM RPM RSA RSS RTF SATA SCP SCSI SFTP SHA SIM SKU SLA SLR SMS SMTP SSD SSID SSO SUSE SVG SVN SYS TAR TBA
    TBD TIFF TODO TOML TTY TXT UDP UEFI UNIX URI USA USB USD UTC UTF VCC VGA VLAN VLC VPN W3C WAN WAV WEP WIFI
    WLAN WPA WWW WYSIWYG XHTML XLS XLSX XOR XSL XSLT YAML ZIP"""
)
_KNOWN_PAIRS = word_set(
    """AC AD AI AM BC CD CM DB DC DE EN EU FM FR GB HD HQ HR ID IO IP IR IT JS KB MB MS OK OS PC PM PS QA QR RF SD TB
    TV UI UK US UV UX VM VR VS XP XY XZ YZ"""
)
# Pins, connectors and makers go by their letters, and spelling those out would help nobody.
_NAMES = word_set(
    """AREF CLK CS DIN DOUT MISO MOSI RST RX RXD SCK SCL SCLK SDA SDI SDO SS TCK TDI TDO TMS TX TXD VDD VIN VOUT VSS
    BNC IDC JST RCA SMA TNC XLR ABB ASUS BMW DJI FTDI GE HP HPE HTC JBL LG NEC NXP QNAP SAP STM TDK TI ZTE"""
)
_DOTTED = word_set("e.g. i.e. a.m. p.m. a.k.a. n.b. p.s. w.r.t. a.c. d.c. x.y. x.y.z. a.b. a.b.c.")
_ROMAN = re.compile(r"X{0,3}(?:IX|IV|V?I{0,3})")
_PLACEHOLDER = re.compile(r"(?:(.)\1+)+|.*(?:XX|YY|NN).*|ABCD?E?F?|XYZ|FOO|BAZ|[A-F]{4,}")
_SMALL = word_set("a an and at by de for in of on or over per the to with")
_NUMERALS = {"2": "(?:to|two|2)", "3": "(?:three|third|3)", "4": "(?:for|four|4)"}
_WORD = re.compile(r"[^\W_]+(?:['’]s)?")
SPARE_WORDS = 2  # An expansion may have so many more words than the abbreviation has letters.


def is_familiar(short: str) -> bool:
    """Also for what only looks like an abbreviation: a word in capitals, a Roman numeral or a placeholder."""
    if _is_known(short):
        return True
    found = listed(short.lower())
    return found is not None and (found.commonness >= FAMILIAR or found.standing is Standing.DICTIONARY)


def is_uncommon_word(short: str) -> bool:
    """Only the manual can tell whether it is that word or an abbreviation."""
    found = listed(short.lower())
    return found is not None and found.commonness <= UNCOMMON and not _is_known(short)


def _is_known(short: str) -> bool:
    is_named = any(short in known for known in (_KNOWN, _KNOWN_PAIRS, _NAMES, _DOTTED))
    return is_named or bool(_ROMAN.fullmatch(short) or _PLACEHOLDER.fullmatch(short))


def initials(phrase: str) -> set[str]:
    """With and without those of small words: "Table of Contents" gives TOC and TC."""
    words = _WORD.findall(phrase)
    return {"".join(word[0] for word in each).upper() for each in (words, [w for w in words if w not in _SMALL])}


def spells(short: str, phrase: str) -> bool:
    """Whether the phrase has the letters in order, with one at the start of each word that matters."""
    words = [word.lower() for word in _WORD.findall(phrase)]
    if not words or len(words) > len(short) + SPARE_WORDS or words[-1] in _SMALL or "_" in phrase:
        return False
    if short.lower() in words or short in phrase:  # "IPv4" does not explain IP.
        return False
    doubled = re.sub(r"([A-Z])([2-4])", lambda match: match[1] * int(match[2]), short)  # I2C, W3C
    return words[0] not in _SMALL - {"over", "in", "on"} and any(
        _fits(each.lower(), words) for each in {short, doubled}
    )


def _fits(letters: str, words: list[str]) -> bool:
    if not words or not letters:
        return not words and not letters
    word, rest = words[0], words[1:]
    if word in _SMALL and _fits(letters, rest):
        return True
    is_x = letters[0] == "x" and word.startswith(("ex", "cross", "trans"))
    if word[0] != letters[0] and not is_x and not re.fullmatch(_NUMERALS.get(letters[0], ""), word):
        return False
    taken, at = 1, 0
    while not _fits(letters[taken:], rest):
        if taken == len(letters) or (at := word.find(letters[taken], at + 1)) < 0:
            return False
        taken += 1
    return True


def expansion_key(phrase: str) -> str:
    """Equal for expansions that differ only in capitals, hyphens, small words, endings or the dialect."""
    words = (word for word in _WORD.findall(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", phrase).lower()) if word not in _SMALL)
    return re.sub(r"[sz]|u(?=r)", "", "".join(re.sub(r"(?:ies|ing|ed|e?s|['’]s|e|y)$", "", word) for word in words))
