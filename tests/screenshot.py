"""A terminal's screen as a picture."""

from functools import cache

from PIL import Image, ImageDraw, ImageFont

WIDTH, HEIGHT = 10, 20
BLOCKS = {"█": (0, HEIGHT), "▀": (0, HEIGHT // 2), "▄": (HEIGHT // 2, HEIGHT)}
BRAILLE_DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]
# xterm's sixteen, under pyte's names.
NAMES = "black red green brown blue magenta cyan white"
NORMAL = "000000 cd0000 00cd00 cdcd00 0000ee cd00cd 00cdcd e5e5e5"
BRIGHT = "7f7f7f ff0000 00ff00 ffff00 5c5cff ff00ff 00ffff ffffff"
SIXTEEN = {
    **dict(zip(NAMES.split(), NORMAL.split(), strict=True)),
    **{f"bright{name}": code for name, code in zip(NAMES.split(), BRIGHT.split(), strict=True)},
    **{"brightyellow": "ffff00", "bfightmagenta": "ff00ff"},  # pyte spells it so.
}


@cache
def font(is_bold):
    return ImageFont.truetype("DejaVuSansMono-Bold.ttf" if is_bold else "DejaVuSansMono.ttf", 16)


def colour(name, default):
    return "#" + (default if name == "default" else SIXTEEN.get(name, name))


def draw_character(pen, x, y, character):
    ink, ground = colour(character.fg, "e5e5e5"), colour(character.bg, "000000")
    if character.reverse:
        ink, ground = ground, ink
    pen.rectangle([x, y, x + WIDTH, y + HEIGHT], ground)
    if character.data in BLOCKS:
        top, bottom = BLOCKS[character.data]
        pen.rectangle([x, y + top, x + WIDTH, y + bottom - 1], ink)
    elif character.data in "▌▐" and character.data:
        left = x + WIDTH // 2 * (character.data == "▐")
        pen.rectangle([left, y, left + WIDTH // 2 - 1, y + HEIGHT], ink)
    elif "\u2800" <= character.data <= "\u28ff":  # The font has no braille.
        for bit, (column, row) in enumerate(BRAILLE_DOTS):
            if ord(character.data) >> bit & 1:
                left, top = x + 1 + 5 * column, y + 1 + 5 * row
                pen.rectangle([left, top, left + 2, top + 2], ink)
    elif character.data != " ":
        pen.text((x, y), character.data, ink, font(character.bold))


def picture_of(emulator):
    picture = Image.new("RGB", (emulator.columns * WIDTH, emulator.lines * HEIGHT))
    pen = ImageDraw.Draw(picture)
    for row in range(emulator.lines):
        for column in range(emulator.columns):
            draw_character(pen, column * WIDTH, row * HEIGHT, emulator.buffer[row][column])
    return picture
