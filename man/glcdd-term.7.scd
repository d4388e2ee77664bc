glcdd-term(7)

# NAME

glcdd-term - the text terminal command set of glcdd

# SYNOPSIS

```
[screen main]
commands = term
```

# DESCRIPTION

*term* is a UTF-8 terminal for a small panel. What a script writes appears as
text, and *clear*(1), *tput*(1), *watch*(1) and *top*(1) work with TERM set to
*vt100*, *linux*, *xterm* or *ansi*.

The screen holds as many whole character cells as fit, from its top left: 40
by 8 on a 240x64 panel with the built-in font. A pty input has that window
size. On other inputs, tell programs with COLUMNS and LINES.

# OPTIONS

These are keys of the *[screen]* section. See *glcdd.conf*(5) for the others.

*font* = _name_ [_size_], ...
	See *FONTS*.

*wrap* = *yes* | *no*
	Whether a long line goes on in the next row, at start and after a reset.
	With *no*, its characters overwrite the last column. The default is *yes*.

# TEXT

Bytes that are not UTF-8 are read as Windows-1252, and a byte-order mark is
skipped. Such a byte from C2h to F4h might begin a UTF-8 character, so it shows
once the next byte comes or its writer leaves. UTF-16 is not understood, and
the log says so: show such a file with *glcdctl text*.

East Asian wide characters and emoji take two cells. A combining mark joins the
character before it where Unicode has the pair as one character, and is dropped
otherwise. A character that no font has shows as a box.

Box-drawing, block and Braille characters are computed to fill the cell,
whatever the font. Braille dots touch, so that plots have unbroken lines.

# DIFFERENCES FROM A VT100

- LF also returns the carriage. *CSI 20 l* turns that off.
- A newline on the last row scrolls only when the next character comes, so 8
  lines fill 8 rows. If the cursor is sent elsewhere first, there is no scroll,
  and a script can update a full screen in place. The scroll does happen then
  if the newline directly followed a cursor movement, or if the connection has
  set both ends of a scrolling region or entered the alternate screen, as
  curses does.
- Form feed clears the screen and homes the cursor.
- The cursor is hidden until asked for, and does not blink.
- Erasing to the end of a row that has just been filled keeps its last
  character.
- After *CSI 0;10 m*, which is how TERM=ansi turns attributes off, a full row
  wraps at once and not with the next character, and every newline scrolls, as
  that TERM expects.
- There is no VT52 mode, printer, double-size line, side margin or 8-bit
  control character.

# CONNECTIONS

The text, the cursor and its saved position, the scrolling region, the tab
stops and the *?* modes belong to the screen, and outlive any connection.
*ESC c* resets them all.

Attributes, character sets, modes 4, 20 and ?1, and a half-sent character or
sequence belong to the connection. A client that dies in inverse video or in
the middle of a sequence leaves the others as they were.

All writers of a FIFO are one connection, so *tput rev* affects the *echo* that
follows it. When the last writer closes the FIFO, an unfinished sequence is
dropped: send each one whole.

# COMMANDS

*CSI* is ESC [. Rows and columns count from 1, and a missing or zero _n_ is 1.
Anything not listed is skipped and counted; *glcdctl trace* shows it.

## Control characters

[[ *Byte*
:[ *Effect*
|  BEL
:  sounds the buzzer for a quarter of a second
|  BS, CR
:  one column left; to the first column
|  HT
:  to the next tab stop (every 8 columns at start), or the last column
|  LF, VT
:  new line
|  FF
:  clear and home
|  SO, SI
:  use character set G1; use G0
|  CAN, SUB
:  abandon a sequence
|  NUL, DEL
:  nothing

## The cursor

[[ *Sequence*
:[ *Effect*
|  CSI _row_;_column_ H, or f
:  go there
|  CSI _n_ A, B, C, D
:  up, down, right, left; e is B, and a is C
|  CSI _n_ E, F
:  down, up, and to the first column
|  CSI _n_ G, or `
:  to column _n_
|  CSI _n_ d
:  to row _n_
|  ESC D, ESC M
:  down, up; scrolls at the region's edge
|  ESC E
:  new line
|  CSI _n_ I, Z
:  _n_ tab stops right, left
|  ESC H
:  set a tab stop
|  CSI g, CSI 3 g
:  clear this tab stop; clear all
|  ESC 7, or CSI s
:  save the position, attributes and character sets
|  ESC 8, or CSI u
:  restore them
|  CSI _n_ space q
:  the cursor is a block (0 to 2) or an underline (3 and up)

## Editing

[[ *Sequence*
:[ *Effect*
|  CSI J, 1 J, 2 J
:  erase from the cursor on; up to it; everything (3 J does nothing)
|  CSI K, 1 K, 2 K
:  the same within the row
|  CSI _n_ X
:  erase characters
|  CSI _n_ @, P
:  insert, delete characters
|  CSI _n_ L, M
:  insert, delete rows
|  CSI _n_ S, T
:  scroll up, down
|  CSI _n_ b
:  repeat the last character, at most a row's worth
|  CSI _top_;_bottom_ r
:  set the rows that scroll, and home the cursor
|  ESC # 8
:  fill the screen with E
|  ESC c
:  reset everything
|  CSI ! p
:  reset attributes, modes and the region; keep the text

## Attributes

*CSI* _code_;... *m* sets them.

[[ *On*
:[ *Off*
:[ *Attribute*
|  1
:  22
:  bold
|  4, 21
:  24, 4:0
:  underline
|  5, 6
:  25
:  blink, once a second
|  7
:  27
:  inverse
|  8
:  28
:  concealed
|  9
:  29
:  struck through
|  41 to 48, 100 to 107
:  40, 49
:  a background other than black shows as inverse, and erasing uses it
|  11, 12
:  10
:  bytes from 80h are code page 437

0 turns off all but the last. Text colours, dim and italic have no effect.

*ESC ( 0* and *ESC ) 0* make G0 and G1 the DEC line-drawing set; *B* or *A* in
place of *0* makes them text again.

## Modes

*CSI* _mode_ *h* sets one, and *l* resets it.

[[ *Mode*
:[ *When set*
|  4
:  characters are inserted
|  20
:  LF also returns the carriage (set at start)
|  ?1
:  arrow keys send ESC O in place of CSI
|  ?5
:  the whole screen is inverse
|  ?6
:  rows count from the scrolling region
|  ?7
:  long lines wrap
|  ?25
:  the cursor shows
|  ?47, ?1047
:  the alternate screen shows; ?1047 erases it on leaving
|  ?1048
:  saves the cursor; resetting restores it
|  ?1049
:  ?1048, and a blank alternate screen

## Reports

They go to the connection that asked. A FIFO gets none.

[[ *Request*
:[ *Reply*
|  CSI 5 n
:  CSI 0 n
|  CSI 6 n
:  CSI _row_;_column_ R
|  CSI c, or ESC Z
:  CSI ? 6 c (a VT102)
|  CSI 18 t
:  CSI 8;_rows_;_columns_ t

## Accepted with no effect

Modes ?3, ?4, ?8, ?12 and ?2004; ESC =, ESC >, ESC < and ESC % G; CSI ? _n_ c;
and the other forms of CSI t.

Control strings, such as window titles, are swallowed. One begins with ESC and
any of *] P X ^ \_ k*, and ends at BEL, ESC, CAN, SUB, a newline, or after 4096
bytes. The Linux console's palette commands are swallowed too.

A sequence with more than 32 numbers is skipped. A number above 65535 counts as
65535.

# KEYS

A press of one of the *[keys]* is typed to every connection. A key whose name is
one character sends that character. *up*, *down*, *left*, *right*, *enter*,
*escape*, *space*, *tab* and *backspace* send what a terminal's keys do. Any
other key sends its name and a newline.

# FONTS

*font* is a list of up to 8 fonts, with commas, for a *term* or *draw* screen.
In *term* the first sets the size of the cell. A character that one font lacks
comes from the next. The built-in font is always there, last unless it is named.

```
font = 6x13
font = DejaVuSansMono 16, unifont
font = builtin 16
font = /home/pi/fonts/clock.bdf
```

A font is *builtin*, a path (anything with a slash), or a file's name in any
letter case, with or without its extension. Names are looked for under
~/.local/share/fonts, /usr/local/share/fonts and /usr/share/fonts, in that
order. *glcdd-draw*(7) selects a font by its file's name without the extension.

The size, after a space or a colon, is the height of a line: 4 to 256 pixels.
An outline font is drawn at that size, by default 16. A bitmap font takes the
largest whole multiple of itself that fits, and at least 1. A font that fills
in for another takes that one's size.

TrueType, OpenType, OTB, BDF and PCF (also gzipped) files work, if they have
Unicode or Latin-1 characters. Console fonts (PSF) do not. *term* wants a
fixed-width font: it crops what is wider than a digit.

Fonts are opened when the configuration is read, and one that is missing or
damaged is an error. A bitmap font is held in memory, which matters only for
those with tens of thousands of characters. Outline fonts share a cache of
under 200 KB.

The built-in font is 5x7 in a 6x8 cell. It has Latin-1, the rest of
Windows-1252, nearly all of Latin Extended-A, Greek, Cyrillic, arrows and common
signs. With no *font* key it comes first, followed by *5x8* if Debian's
xfonts-base is installed.

# EXAMPLES

Replace what is shown:

```
printf '\\fBoiler\\n%s °C\\n' 61.5 > FIFO
```

A log that scrolls under a fixed heading:

```
printf '\\033c\\033[7m Log \\033[m\\033[2r\\033[2H' > FIFO
journalctl -f -o cat > FIFO
```

A full-screen program, on a 240x128 panel:

```
TERM=linux COLUMNS=40 LINES=16 watch -t df -h / > FIFO
```

# NOTES

*term* has its own parser, since neither of Debian 12's terminal libraries suits
a screen that several untrusted connections share.

libvterm 0.1.4 crashes on a sequence with 40 numbers, and hangs on *CSI 5 b* as
its first input. It has one parser a screen.

libtsm 4.0.2 survived the same bytes, and can have several parsers on a screen,
but making one erases the screen and resets its modes and scrolling region. It
allocates memory for every row that scrolls, and ignores CSI b, E, s and u, the
first of which curses sends for TERM=xterm. A guard that mended all that, and
added the waiting newline, would itself have to parse every sequence.

# SEE ALSO

*glcdd*(8), *glcdd.conf*(5), *glcdctl*(1), *glcdd-draw*(7), *console_codes*(4)
