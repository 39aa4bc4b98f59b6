import pytest

from concordant.readers import read

ENGLISH = "Open the valve before you start the pump."


@pytest.mark.parametrize(
    "other",
    [
        "Öffnen Sie das Ventil, bevor Sie die Pumpe starten.",
        "Ouvrez la vanne avant de démarrer la pompe.",
        "Abra la válvula antes de arrancar la bomba.",
        "Open de klep voordat u de pomp start en wacht op het signaal.",
        "Przed uruchomieniem pompy sprawdź poziom oleju.",
        "To jest zawór, który odcina dopływ wody.",
        "Zamknij zawory przed wymianą filtra.",
        "Pompayı çalıştırmadan önce vanayı açın.",
        "Avaa venttiili ennen pumpun käynnistystä.",
        "Tutup katup sebelum menyalakan pompa.",
        "Нажмите кнопку Save and Close.",
        "Откройте клапан перед запуском насоса.",
        "Acme Pump を起動する前にバルブを開きます。",
        "启动泵之前先打开阀门。",
    ],
)
def test_other_language_is_skipped_and_counted(other):
    mixed = read(f"# Valves\n\n{ENGLISH}\n\n{other}", "markdown")
    assert [sentence.prose.text for sentence in mixed.sentences] == ["Valves", ENGLISH]
    assert mixed.foreign == 1
    translation = read(f"# Installation\n\n{other}", "markdown")
    assert (translation.sentences, translation.foreign) == ((), 2)
    assert len(read(other, "markdown", any_language=True).sentences) == 1


@pytest.mark.parametrize(
    "english",
    [
        "De facto standard",
        "Los Angeles office",
        "DES or LA mode",
        "Café menu",
        "Resistance in Ω",
        "Restart nginx, postgres, redis, memcached.",
        "Enables systemd cgroup support.",
        "Paravirtualized qemu vdagent channel.",
        "Autotools (autoconf + automake) has 4 steps.",
        "Thanks to Michał Górny.",
    ],
)
def test_english_with_a_borrowing_is_kept(markdown, english):
    assert markdown(english) == [english]


def test_declared_language(html):
    assert html(f'<p lang="it">Installazione rapida<p>{ENGLISH}') == [ENGLISH]
    assert html(f'<html lang="de"><p>{ENGLISH}') == [ENGLISH]


def test_one_sentence_of_a_paragraph_can_differ(markdown):
    assert markdown(f"{ENGLISH} Odłącz zasilanie. It says so on the lid.") == [ENGLISH, "It says so on the lid."]
    assert markdown(f"Öffnen Sie das Ventil, wenn Sie die Pumpe mit der Hand starten. {ENGLISH}") == [ENGLISH]


@pytest.mark.parametrize(
    "english",
    [
        "Select ‹高级选项›.",
        "The word ‹泵› means pump.",
        "‹초기 설정› opens the first page.",
        'Press "‹Сохранить как›" and then ‹ポンプを止める›.',
    ],
)
def test_a_label_in_another_script_is_a_name(markdown, english):
    assert markdown(english.replace("‹", "").replace("›", "")) == [english]
