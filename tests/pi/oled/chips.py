"""An I2C bus rebuilt from two GPIO lines, and OLED modules on it, after their datasheets."""
import random

from harness import Picture

SDA, SCL = 2, 3


class Bus:
    """Gives each finished write to the chip at its address. A line that is not driven is high."""

    def __init__(self, chips):
        self.chips, self.sda, self.scl, self.bits = chips, True, True, None

    def watch(self, lines):
        sda, scl = lines[SDA].driven != 0, lines[SCL].driven != 0
        if scl and self.scl and sda != self.sda:
            if self.bits:
                self.deliver()
            self.bits = None if sda else []
        elif scl and not self.scl and self.bits is not None:
            self.bits.append("01"[sda])
        self.sda, self.scl = sda, scl

    def deliver(self):
        """The ninth bit of each byte is the chip's acknowledgement."""
        message = [int("".join(self.bits[start:start + 8]), 2)
                   for start in range(0, len(self.bits) - 8, 9)]
        if message and message[0] >> 1 in self.chips:
            self.chips[message[0] >> 1].take(message[1:])


class SH1106:
    """
    Its RAM starts as noise. As modules are built, the picture is upright with the columns remapped
    and the rows scanned backwards, and 64 rows use the COM pins alternately, 32 in sequence.
    """
    COLUMNS, FIRST_SHOWN = 132, 2
    ARGUMENTS = dict.fromkeys((0x81, 0xa8, 0xad, 0xd3, 0xd5, 0xd9, 0xda, 0xdb), 1)

    def __init__(self, height=64):
        noise = random.Random(1)
        self.ram = [list(noise.randbytes(self.COLUMNS)) for _ in range(8)]
        self.height, self.page, self.column, self.command = height, 0, 0, []
        self.on = self.remapped = self.backwards = False
        self.registers = {0x81: [0x80], 0xa8: [63], 0xd3: [0], 0xda: [0x12]}
        self.data_bytes = 0

    def take(self, message):
        """A control byte says whether data follows (40h), and whether only one byte does (80h)."""
        while message:
            control, *message = message
            count = 1 if control & 0x80 else len(message)
            for byte in message[:count]:
                (self.store if control & 0x40 else self.add_to_command)(byte)
            message = message[count:]

    def add_to_command(self, byte):
        self.command.append(byte)
        if len(self.command) > self.ARGUMENTS.get(self.command[0], 0):
            self.execute(*self.command)
            self.command = []

    def execute(self, code, *arguments):
        if arguments:
            self.registers[code] = list(arguments)
        elif code < 0x10:
            self.column = self.column & 0xf0 | code
        elif code < 0x20:
            self.column = self.column & 0x0f | (code & 0x0f) << 4
        elif code in (0xa0, 0xa1):
            self.remapped = code == 0xa1
        elif code in (0xae, 0xaf):
            self.on = code == 0xaf
        elif code in (0xc0, 0xc8):
            self.backwards = code == 0xc8
        elif code & 0xf8 == 0xb0:
            self.page = code & 7

    def store(self, byte):
        self.data_bytes += 1
        if self.column < self.COLUMNS:
            self.ram[self.page][self.column if self.remapped else -1 - self.column] = byte
        self.advance()

    def advance(self):
        self.column += 1

    @property
    def contrast(self):
        return self.registers[0x81][0]

    def glass(self):
        """None while it is off, or does not scan this glass."""
        scan = [self.registers[code][0] for code in (0xa8, 0xd3, 0xda)]
        if not self.on or scan != [self.height - 1, 0, 0x12 if self.height == 64 else 0x02]:
            return None
        pages = [page[self.FIRST_SHOWN:][:128] for page in self.ram]
        rows = ["".join(".#"[byte >> y % 8 & 1] for byte in pages[y // 8])
                for y in range(self.height)]
        return Picture(rows if self.backwards else rows[::-1])


class SSD1306(SH1106):
    """It can also fill a window of columns and pages, and needs its charge pump switched on."""
    COLUMNS, FIRST_SHOWN = 128, 0
    ARGUMENTS = {**SH1106.ARGUMENTS, 0x20: 1, 0x21: 2, 0x22: 2, 0x8d: 1}

    def __init__(self, height=64):
        super().__init__(height)
        self.registers.update({0x20: [2], 0x21: [0, 127], 0x22: [0, 7], 0x8d: [0x10]})

    def execute(self, code, *arguments):
        super().execute(code, *arguments)
        if code == 0x21:
            self.column = arguments[0]
        elif code == 0x22:
            self.page = arguments[0]

    def advance(self):
        (left, right), (top, bottom) = self.registers[0x21], self.registers[0x22]
        at_end = self.column == right
        self.column = left if at_end else self.column + 1
        if at_end and self.registers[0x20] == [0]:
            self.page = top if self.page == bottom else (self.page + 1) % 8

    def glass(self):
        return super().glass() if self.registers[0x8d] == [0x14] else None
