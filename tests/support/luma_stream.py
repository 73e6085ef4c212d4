"""Prints what luma.oled sends to show a picture: a line for each transfer, of C or D and then the bytes in hex.

The arguments are the name of luma's device class, and a file with 128 x 64 characters 0 and 1.
"""
import sys

from luma.oled import device
from PIL import Image


class PrintingBus:
    def command(self, *values: int) -> None:
        print("C", bytes(values).hex(" "))

    def data(self, values: list[int]) -> None:
        print("D", bytes(values).hex(" "))

    def cleanup(self) -> None:
        pass


picture = Image.new("1", (128, 64))
with open(sys.argv[2], encoding="ascii") as bits:
    picture.putdata([255 * int(bit) for bit in bits.read()])
display = getattr(device, sys.argv[1])(PrintingBus())
display.persist = True
display.display(picture)
