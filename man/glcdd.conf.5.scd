glcdd.conf(5)

# NAME

glcdd.conf - the configuration of glcdd

# SYNOPSIS

```
[panel]
controller = t6963c
size = 240x64

[fifo text]
path = /run/glcdd/text
```

That is a whole configuration: a simulated panel with one *term* screen. Outside
the service, also choose paths that you may write to, *control* among them. Check
a file with *glcdd --check -c* _file_.

# SYNTAX

Sections hold lines of _key_ *=* _value_. An unknown key, a bad value, a key set
twice or a GPIO line used twice stops the start with the file, the line and the
remedy. No bad value is replaced by a default.

- Sections, names, keys and keywords may be in any letter case, and indented.
- *;* or *#* starts a comment, at the start of a line or after a blank. Put a
  value or list item that holds one in quotes.
- The file may be UTF-8, UTF-16 or UTF-32, with any line ends.
- A switch is *yes*, *on*, *true* or *1*, or *no*, *off*, *false* or *0*.
- A time is in seconds, unless it ends in *ms*, *min*, *h* or *d*, or in a word such
  as *minutes*. A number with a unit may have a decimal comma. A frequency is in
  Hz, unless it ends in *kHz* or *MHz*.
- A GPIO line is its number on the chip, *17* or *GPIO17*. On a Raspberry Pi
  that is the BCM number, not the header pin.
- A list has commas or blanks between its items; *font* takes only commas.
- A relative path starts from the file's folder. ~ and $ are not expanded.
- A _NAME_ is up to 47 letters, digits, *\_*, *-* and *.*; left out, it is
  *main*.

# [daemon]

*control* = _path_
	The socket for *glcdctl*(1), with mode 0660. By default /run/glcdd/control,
	or control in the service's runtime folder.

*group* = _name_
	That socket's group. By default the daemon's.

*state_dir* = _path_
	Where screens save their settings. By default /var/lib/glcdd, or the
	service's state folder. A save is written at once; while saves keep coming,
	the pause between writes doubles from a quarter of a second to ten minutes.

*keep* = _switch_
	Brings the display back after a restart or a reboot, as *glcdd-keep*(5)
	describes. By default no; the shipped configurations say yes.

*locale* = _name_
	Such as *de_DE*: the language of the names of days and months, and the
	decimal mark that is shown. By default they are English, with a point. How
	numbers are read does not change. The locale must be installed in UTF-8:
	choose it in *sudo dpkg-reconfigure locales*, and restart the daemon.

# [panel]

*controller* = _name_
	Required: *t6963c* (*t6963*, *ra6963*, *sap1024*, *uci6963*), *hd61830*
	(*hd61830b*, *lc7981*) or *sed1330* (*sed1335*, *s1d13300*, *s1d13305*,
	*ra8835*). Or *framebuffer*, for a display that the kernel drives, such as an
	SSD1306 or an SPI TFT. That takes *device* and *colors* in place of the keys from
	*dots_per_byte* to *spare_byte*, only *chip* of [gpio], and nothing of [sim].

*size* = _WIDTHxHEIGHT_
	Required: the glass in pixels, before rotation. On a larger framebuffer, the
	picture is scaled by the largest whole factor that fits, and centred.

*bus* = *gpio*|*kernel*|*sim*
	By default *kernel* for a framebuffer, and otherwise *gpio* if there is
	a [gpio] section. *sim* runs the same driver into a model of the controller, and
	touches no device, GPIO line or PWM channel at all: keys, backlight, buzzer and
	pins are simulated too.

*device* = *auto*|_name_|_path_
	Which framebuffer: a name from /sys/class/graphics/fb\*/name, or a path such as
	/dev/fb1, whose number can change between boots. *auto* takes the only one that
	is not the Pi's HDMI. One that is missing or not permitted is waited for. One
	that is too small, or of an unknown format, stops the start.

*colors* = _ink_, _paper_
	On a framebuffer; by default white, black. Each is RRGGBB, or white, black,
	grey, red, orange, amber, yellow, green, cyan, blue, navy or magenta. Leave them
	alone on a display of one colour.

*dots_per_byte* = *auto*|*8*|*7*|*6*
	6 on a T6963C whose FS pin is high. *auto* is 8, except that an HD61830 gets
	the most of 8, 7 and 6 with which an even number of bytes is exactly the
	glass's width. A width that is not met exactly gets a warning.

*dual_scan* = _switch_
	For glass that is scanned as two halves. By default no.

*ram* = *auto*|_bytes_
	Such as 8192 or 8 KB. *auto* is the least that such a panel can have. Spare
	RAM makes scrolling cheap; more than the module has garbles it. *glcdctl
	pattern* shows how much of it is there.

*clock* = *auto*|_frequency_
	The controller's oscillator, which sets the pace of the bus. *auto* is what
	scans this glass at 60 Hz, or 10 MHz for an SED1330.

*slowdown* = _percent_
	Stretches every strobe and wait, for long wires or a marginal panel: from
	100, the default, to 10000. Above 100, the data lines are also set before the
	strobe begins.

*poll* = *auto*|*every_byte*|*never*
	With readable wiring, when to read the status. *auto* reads it where the
	datasheet demands, and times the bytes between.

*duty* = *auto*|_rows_
	HD61830: the N of "1/N duty". By default the rows of one scan.

*repeat_instruction* = _switch_
	HD61830: sends the write instruction before every byte. By default no.

*spare_byte* = _switch_
	Write-only T6963C: sends one more byte after each address and register, for
	the controller to lose if it stalls. No other driver is known to do so, and it
	is untried on a real module. By default no.

*rotate* = *0*|*90*|*180*|*270*
	Turns the picture clockwise on the glass. Screens are placed on the upright
	picture.

*invert* = _switch_
	Light on dark, on the whole glass.

*refresh* = _time_|*off*
	How long one background repair of the registers and pixels takes. By default
	60 seconds. A framebuffer is written whole that often. With *off*, a still
	picture never wakes the daemon.

*on_exit* = *blank*|*keep*
	*keep* leaves the picture and the backlight as they are. The next start in the
	same boot then paints over that picture, without a reset or a blank glass. It
	learns of it from a file named like the control socket, with .panel added,
	which a framebuffer does not need.

# [gpio]

*chip* = *auto*|_label_|_path_
	*auto* finds the header's chip on a Raspberry Pi by its label, and gives only
	lines 0 to 27. For a Compute Module's higher lines, name the label.

*data* = _lines_
	Required: D0 to D7.

The control pins have their controller's names. One that is left out, or is
*none*, must be strapped on the panel; *glcdctl wiring* says how.

[[ *Controller*
:[ *Required*
:[ *Optional*
|  T6963C
:  *cd*, *wr*
:  *ce*, *rd*, *reset*, *dir*
|  HD61830
:  *rs*, *e*
:  *cs*, *rw*, *reset*, *dir*
|  SED1330
:  *a0*, *wr*
:  *cs*, *reset*

A 5 V panel that is read puts 5 V on the data lines, which can destroy a
Raspberry Pi. So *rd* and *rw* are accepted only with *dir* or *panel_3v3*.

*dir* = _line_
	Steers a level shifter: high is towards the panel.

*dir_inverted* = _switch_
	Low is towards the panel.

*panel_3v3* = _switch_
	Says that the panel's logic runs on 3.3 V.

# [sim]

How a simulated module differs from what [panel] says, to show what a mistake
looks like. *size*, *dots_per_byte*, *dual_scan*, *ram* and *clock* are as
in [panel].

*data* = _list_
	The module's data pins, 0 to 7, that D0 to D7 reach.

*stuck_low*, *stuck_high* = _list_
	Its data pins that are shorted to ground, or to the supply.

*real_time* = _switch_
	Takes as long as the controller would, and as much processor time as a real
	bus. By default the model runs on a virtual clock.

# [screen NAME]

Any number. With none, there is a *term* screen named *main*.

Screens are opaque. Where they overlap, the higher *priority* is on top, then the
one last written to, then the first in the file. A screen is *on the glass* while
some of it can be seen. An *lcdproc* screen goes above all others while it is
*urgent*, and beneath them while it has little to show; see *glcdd-lcdproc*(7).

*commands* = _name_
	Required: *term*, *draw*, *lcdproc*, *cfa634*, *cfa632*, *cy327* or *gdisp31*. Each
	one's page lists the further keys that it takes.

*size* = _WIDTHxHEIGHT_
	For *term*, *draw*, *lcdproc* and *cy327*. By default the whole panel, divided by
	*scale* if that is given.

*scale* = *auto*|_factor_
	By default the largest whole factor at which the screen fits where it is.

*at* = _x_*,*_y_
	Its top left on the panel. By default it is centred. What falls off is
	cropped, and the log and *glcdd --check* then give a warning with the remedy.

*priority* = _number_
	By default 0.

*timeout* = _time_|*off*
	The screen shows only for this long after each input.

*when* = _name_
	The screen shows, and gets keys, only while the value of that name is true, as
	*glcdd-draw*(7) defines it. Unless the screen is a page, the value's becoming
	true counts as input.

*font* = _list_
	For *term*, *draw* and *lcdproc*; see FONTS in *glcdd-term*(7).

*layout* = _path_
	For *draw*: a file of its commands, which is run at the start. It counts as
	input, so the screen shows. If the file has changed at a reload, the screen
	starts afresh and runs it again; values and histories stay. A mistake in it
	is an error in the configuration. It may have 256 KiB, in any encoding that
	this file may have.

*keep* = *no*
	Leaves this screen out of what [daemon] *keep* brings back.

*address* = _number_
	For *cy327*: its address, 0 to 255, on inputs with *framing = cy233*.

*pins* = _lines_
	For *cy327* and *lcdproc*: the GPIO lines that follow its pins, from pin 1 up to pin 8,
	with *none* for a pin that has no line.

# [pages]

Makes some screens, of any command sets, into pages, of which exactly one shows:

. The page that was last turned to shows, at first the first. Keys, *every*,
  *glcdctl page* and the command *page* of *glcdd-draw*(7) turn the pages. Input to a
  page does not.
. A page whose *when* is not true, or an *lcdproc* page with nothing to show, is
  passed over, and is left if it was showing. If no page can show, the first does.
. An urgent page shows instead, until it is urgent no more or somebody turns the
  page.
. A screen on the glass that is *in use* holds the page against *every* and the
  keys. An open LCDproc menu is in use, and so is a *knob* that has been taken.

The other screens stack with the page as with any screen. A page that somebody
turns to counts as just written to; any other takes the place of the last. A hidden
page runs on, so a clock or marquee on it still wakes the daemon.

*screens* = _list_
	Required: up to 32 screens, in order. None of them may have a *timeout*.

*every* = _time_|*off*
	Turns to the next page after that long. By default off. Any other turn
	and any key press start the time afresh.

*next*, *previous* = _key_
	The names of keys that turn the page, such as a knob's *right* and *left*.
	These two keys go only to a screen that is in use. No key goes to a hidden page.

# INPUTS

There may be any number of each of the four kinds. All take these keys:

*screen* = _name_
	By default the screen with the input's name, or else the first.

*newline* = *lf*|*crlf*
	*crlf* makes a line feed return the carriage too, on a Crystalfontz screen.

*port* = *serial*|*bus*
	Which port of a *cy327* this is.

*framing* = *none*|*cy233*
	*cy233* reaches every screen that has an *address*, so it takes no *screen*;
	see *glcdd-cy327*(7).

## [fifo NAME]

All of a FIFO's writers make one stream. The kernel keeps each write of up to
4096 bytes in one piece; writers of more can take turns with *flock*(1), if
each locks the FIFO that it has open for writing:

```
{ flock 1; cat picture.draw; } >/run/glcdd/draw
```

*flock* _FIFO command_ does not work: it opens the FIFO for reading, and hangs.

*path* = _path_
	Required. The FIFO is made if need be. Anything else there is an error.

*mode* = _octal_, *group* = _name_
	By default 0620 and the daemon's group. For a FIFO that systemd passes, the
	socket unit decides.

## [tcp NAME]

*listen* = _list_
	Required: up to 8 of _address_*:*_port_ or *[*_IPv6_*]:*_port_. A port alone,
	or *localhost:*_port_, is both loopbacks; *\*:*_port_ is every address. Host
	names are not looked up. Unless *allow* lets another machine in by IPv6, *\**
	leaves IPv6 out, so that a client which tries that first falls back to IPv4.

*allow* = _list_
	Who may connect: up to 64 addresses, prefixes such as 192.168.1.0/24,
	*localhost*, or *any*. Required unless *listen* is all loopback. When it is
	given, loopback is allowed only if it is listed.

## [tty NAME]

*device* = _path_
	Required. It may be a link, and need not exist yet.

*baud* = _number_, *data_bits* = _5 to 8_, *stop_bits* = *1*|*2*
	By default 9600, 8 and 1.

*parity* = *none*|*even*|*odd*|*mark*|*space*
	By default none. A byte with a parity error is dropped.

*flow* = *none*|*rtscts*|*xonxoff*
	By default none. *xonxoff* takes bytes 17 and 19 out of the stream, so it
	does not suit binary command sets.

## [pty NAME]

A serial port for local programs, which may open and close it again and again.
As on a cable, they make one stream. Replies are dropped while no program has it
open, or has echo on. On a *term* screen it has that screen's window size.

*link* = _path_
	Required: the symbolic link to make. It replaces an earlier link to a
	pseudo-terminal, or a FIFO of the daemon's user that nobody reads.

*mode* = _octal_, *group* = _name_
	By default 0660 and the daemon's group.

# [keys]

Up to 64 keys. With no lines they are only names, for *glcdctl key* and the
web page; without this section there are eight, named 1 to 8.

*lines* = _lines_
	Buttons to ground. The lines are pulled up.

*rows*, *columns* = _lines_
	A matrix. Rows are open drain, so keys held together short nothing. It is
	scanned only while a key is down. A key that completes a rectangle of held
	keys cannot be told from a ghost, and is not reported.

*encoder* = _A_, _B_
	The two lines of a rotary encoder, whose common pin is on ground. Each detent
	in which A closes first is one press of the key *right*, and each the other
	way one of *left*. These two keys are added after the others, unless *names*
	has them. Contact bounce adds no press, whatever *debounce* is.

*half_step* = _switch_
	For an encoder with twice as many detents as pulses, as many KY-040s have. Say
	yes if only every second click counts. By default no.

*names* = _list_
	The buttons, then the matrix row by row. By default they are numbered from 1.
	To a *cy327*, the name *scan* is special; see *glcdd-cy327*(7). An *lcdproc*
	screen knows *up*, *down*, *left*, *right*, *enter* and *escape*.

*debounce* = _milliseconds_
	By default 20.

*screen* = _name_
	The only screen that gets the keys. By default all do.

# [backlight], [contrast], [buzzer]

Each takes either a PWM channel or, except for contrast, a GPIO line. With
neither, [backlight] works a framebuffer display's own brightness, where it has
one, and level 0 blanks the display.

*line* = _line_
	On at any level above 0. A buzzer on a line needs its own oscillator.

*pwm* = _channel_
	A kernel PWM channel, which *dtoverlay=pwm* provides. GPIO18 is channel 0,
	or 2 on a Pi 5.

*pwm_chip* = *auto*|_name_|_path_
	*auto* finds the header's.

*frequency* = _frequency_
	By default 1 kHz, 20 kHz and 2 kHz.

*level* = _percent_
	The duty cycle at start, or of the buzzer while it sounds. By default 100,
	50 and 50.

*active_low* = _switch_
	On is low.

The other keys let the backlight rest. Beside a simulated panel they need no line
or channel.

*timeout* = _time_|*off*
	The light rests after that long without being woken. By default off.

*idle_level* = _percent_
	The level at which it rests by day. By default 0.

*night* = _hh:mm-hh:mm_|*off*
	Such as 22:00-07:00, in local time. In those hours the light rests unless it is
	woken, which lasts for *timeout*, or for 30 seconds if that is off. It follows
	summer time and changes of the clock; after a change of the time zone, reload.

*night_level* = _percent_
	The level at which it rests at night. By default 0.

# THE LIGHT

The light has a *set level*: at first *level*, and then whatever a command last gave
it. *On* means the last set level above 0, or 100 if there was none.

. While an alert or an urgent screen shows, the light is on.
. Otherwise it is on or off if an LCDproc client on the glass asks for that, and
  else at the set level.
. While it rests, it is no brighter than *idle_level* or *night_level*.

A key press wakes the light, and so does the end of an alert or an urgent screen. A
key that lights a dark panel goes no further.

Setting the level with *glcdctl*, HTTP or MQTT wakes the light too. It also overrules
the LCDproc client on the glass, and switching off overrules every client, until that
client asks for something else. A screen's own command, such as *backlight* in
*glcdd-draw*(7), changes only the set level. That command's *on* is always 100.

# [http]

A web server, off unless this section is there. It has a page that shows the
panel live, and routes through which one request sets a value, shows an alert or
writes to a screen; remote.md in the documentation lists them. Whoever is let in
can use every screen, read every value and press the keys.

*listen*, *allow*
	As in [tcp]. The usual port is 8327.

*token_file* = _path_
	A file that holds one line of up to 1024 bytes: the token that every
	request must carry. Required unless *listen* is all loopback. The file is
	read again at a reload, and gets a warning if everyone may read it.

*[preview]* is another name for this section, under which no address requires a
token.

# [mqtt], [mqtt values]

The broker and the topics of the MQTT bridge. The daemon only checks these
sections; *glcdd-mqtt*(8) describes their keys.

# SEE ALSO

*glcdd*(8), *glcdctl*(1), *glcdd-keep*(5), *glcdd-term*(7), *glcdd-draw*(7),
*glcdd-formulas*(7), *glcdd-cfa634*(7), *glcdd-cy327*(7), *glcdd-gdisp31*(7), *glcdd-lcdproc*(7)
