"""`python -m tests.screenshot` draws the README's picture from the installed program."""

from PIL import Image, ImageDraw, ImageFont

from tests.stage import ROOT
from tests.terminal import Terminal

WIDTH, HEIGHT = 10, 20
VISITS = [("figure-1", "nnjh", "B3 (3, 2)"), ("islands", "eKLllj", "true shortest")]
BLOCKS = {"█": (0, HEIGHT), "▀": (0, HEIGHT // 2), "▄": (HEIGHT // 2, HEIGHT)}
BRAILLE_DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]


def draw_character(pen, x, y, character, fonts):
    ink, ground = (f"#{each}" if len(each) == 6 else "black" for each in character[1:3])
    pen.rectangle([x, y, x + WIDTH, y + HEIGHT], ground)
    if character.data in BLOCKS:
        top, bottom = BLOCKS[character.data]
        pen.rectangle([x, y + top, x + WIDTH, y + bottom - 1], ink)
    elif "\u2800" <= character.data <= "\u28ff":  # The font has no braille.
        for bit, (column, row) in enumerate(BRAILLE_DOTS):
            if ord(character.data) >> bit & 1:
                left, top = x + 1 + 5 * column, y + 1 + 5 * row
                pen.rectangle([left, top, left + 2, top + 2], ink)
    else:
        pen.text((x, y), character.data, ink, fonts[character.bold])


def main():
    fonts = [ImageFont.truetype(f"DejaVuSansMono{weight}.ttf", 16) for weight in ("", "-Bold")]
    picture = Image.new("RGB", (161 * WIDTH, 24 * HEIGHT), "white")
    pen = ImageDraw.Draw(picture)
    for at, (name, keys, awaited) in enumerate(VISITS):
        with Terminal(name, "--algo", "theta", LC_ALL="C.UTF-8") as terminal:
            terminal.wait_for("The open list holds")
            terminal.send(keys)
            terminal.wait_for(awaited)
            for _ in range(20):
                terminal.read(0.05)
            for row in range(24):
                for column in range(80):
                    x, y = (81 * at + column) * WIDTH, row * HEIGHT
                    draw_character(pen, x, y, terminal.emulator.buffer[row][column], fonts)
    picture.save(ROOT / "docs/screen.png", optimize=True)


if __name__ == "__main__":
    main()
