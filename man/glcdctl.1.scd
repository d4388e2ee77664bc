glcdctl(1)

# NAME

glcdctl - look at, write to and test a running glcdd

# SYNOPSIS

*glcdctl* [*-S* _socket_] _command_ [_argument_]...

# OPTIONS

*-S*, *--socket* _socket_
	The daemon's control socket. By default $GLCDD_CONTROL, or else
	/run/glcdd/control. As installed, the group *glcdd* may use it.

*-h*, *--help*, *-V*, *--version*
	Show the commands, or the version. *--help* after a command shows its
	options.

Where a command takes *-s*, *--screen* _name_, the default is the first screen of
the configuration. In place of _seconds_, a time may have a unit, as in *2min*; it
is rounded up to whole seconds.

What glcdctl prints cannot work a terminal: there, control characters other than
tabs and line ends show as \\xHH, as do bytes that are not UTF-8. A pipe or a
file gets the bytes as they are.

# LOOKING

*status* [*-j*|*--json*]
	The panel, screens, inputs, clients, keys and counters, and how many values
	there are. For a real panel it
	also gives the measured time of a GPIO call, and of the last update that
	wrote the whole picture.

*watch* [*-1*|*--once*] [*-c*|*--caption* _text_]
	The panel, live in the terminal: in half blocks where they fit, otherwise in
	Braille dots, which need a column for 2 pixels and a row for 4. *--once*
	prints one picture.

*screenshot* [*-z*|*--zoom* _factor_] [*-f*|*--format* *png*|*pbm*] _file_
	Waits as *sync* does, then saves the glass, unrotated. The format follows the
	file's name, and - is standard output. A simulated panel gives its model's
	glass; a real one, what has been sent to it.

*trace* [*-s* _name_]
	Prints each command as it is understood, why one is ignored, and each key, on
	all screens unless one is named. Lines that come faster than they are read
	are counted and left out.

*fonts* [_word_]...
	Lists the installed fonts that a screen can use, or only the lines that have
	every _word_. A screen's *font* key takes the family in the first column, or
	the file in the last. A height of *any* marks an outline font, and *term*
	wants a width of *fixed*. It needs no daemon.

*icons* [*-f*|*--font* _font_] [_word_]...
	Lists the names that *draw*'s *icon* command takes, or only those that have
	every _word_. They are those of Debian's fonts-materialdesignicons-webfont,
	unless _font_ names another font. It needs no daemon.

# VALUES, ALERTS, PAGES AND THE LIGHT

A _value_ is a named piece of text that belongs to the daemon. The items of a
*draw* screen show values; see *glcdd-draw*(7).

*set* _name_ [_word_]...
	Sets a value to the words, or to standard input, less one final line end. Any
	text of up to 64 KiB is safe, such as a service's whole answer in JSON.

*get* [_name_]
	Prints a value. For one that is unknown it gives the reason, such as what
	is wrong with its formula, and exit status 1. With no name it prints every
	known value on a line, after its name, with control characters as \\xHH.
	The reasons for unknown formulas then go to standard error.

*get* *-f*|*--follow* _name_
	Prints the value on a line, now and at each change, until it is stopped. A
	line break in the value is printed as \\x0a. When the value becomes unknown,
	the line is empty. It waits for a daemon that is not running. A slow reader
	may miss changes, but always gets the last one.

*get* *-e*|*--expired*
	Lists the names of the values that have expired, but still take up a place.

*unset* _name_...
	Forgets each value, with its lifetime, its formula, and any history that no
	plot shows. A name that does not exist is no error.

*alert* [*-n*|*--name* _name_] [*-t*|*--time* _seconds_] [*--*] _word_...
	Shows the words, up to 2048 bytes, in a box over all screens. They are
	wrapped and as large as they fit, and stay for 10 seconds, or for up to 24
	hours with *-t*. 0 seconds is until the alert is dismissed. Any key dismisses
	it, and that key goes no further.

	An alert with a _name_ replaces the one of that name at once. Others wait
	their turn, up to eight of them; past that, the one that has waited longest
	is dropped. Large text is in DejaVuSans-Bold if that is installed, and
	characters that it lacks come from the screens' fonts.

*alert* [*-n* _name_] *off*
	Dismisses the alert of that name, or else the one that shows.

*page* [_name_|*next*|*previous*]
	Turns to one of the screens in [pages]. Alone, it prints the name of the page
	that shows.

*backlight* *on*|*off*|_percent_
	Sets the light's level. *on* is the last level above 0.

# WRITING

*text* [*-s* _name_] [*--*] [_word_]...
	Resets a screen of any command set but *lcdproc*, and shows the words, or
	standard input, as text. Lines wrap between words, and control characters
	show as ^X. It warns if the text is cut; *term* scrolls instead. A
	Crystalfontz screen shows up to eight characters that its ROM lacks, and ?
	for the rest. Standard input may also be UTF-16 with a byte-order mark.

*send* [*-s* _name_] [*-b*|*--bus*] [*--strict*] [*-w*|*--wait* _seconds_] [_bytes_]...
	Sends commands on a connection of its own, and prints the replies, for
	*--wait* longer if that is given. *--bus* uses a cy327's bus port.

	With *--strict*, the exit status is 1 if the screen skipped any command of
	this connection, or the input ended inside one. The first 100 reasons go to
	standard error. The other commands have still run.

	The arguments are joined by spaces, and no newline is added. They may hold
	\\ddd (three *decimal* digits, as in the Crystalfontz manual), \\xHH, \\n,
	\\r, \\t, \\e, \\f, \\a, \\b, \\0 and \\\\. Real line breaks in them are dropped,
	as are two spaces just before one, so that a wrapped example can be pasted.
	With no arguments, standard input is sent as it is, except that a *draw*
	screen gets UTF-16 and UTF-32 as UTF-8.

*image* [*-s* _name_] [_option_]... _file_
	Show a PNG, JPEG, GIF, WebP, BMP, Netpbm (PBM, PGM, PPM, PAM) or XBM picture
	on a *draw* or *gdisp31* screen, by default the first such screen. The
	picture is turned as its Exif data says, scaled, centred and dithered. Colour
	profiles are ignored, and the set bits of an XBM are dark.

	For another format, such as SVG, the error gives a command that converts it.
	Refused are a damaged file, a file over 64 MB, and a picture over 16
	megapixels, or 8 for an animated WebP. A JPEG or a lossy WebP may be larger,
	since it can be shrunk as it is read.

	A _file_ of - is standard input. That, or a named pipe, may bring many
	pictures, one whole file after another. Each is shown as soon as it is whole,
	unless a newer one is whole by then, and the last one stays. The writer sets
	the pace, so give ffmpeg its *-re*. A damaged picture is reported and passed
	over, and the exit status is then 1.

	*-P*, *--play*
		Play an animated GIF or WebP at its own speed and as often as it asks,
		which is usually until you interrupt it. Without this option, and for an
		animated PNG, only the first frame is shown.

	*-a*, *--area* _x_,_y_,_w_,_h_
		Use only this part of the screen, counted from its top left, and leave
		the rest alone. For gdisp31, _x_ and _w_ are multiples of 8.

	*-f*, *--fit* inside|fill|stretch|none
		As large as fits (the default), covering and cropped, out of shape, or
		pixel for pixel.

	*-t*, *--threshold*, or *-l*, *--level* _percent_
		No dithering: what is below half, or this, brightness is dark. Best for
		logos and line art.

	*-i*, *--invert*
		Swap dark and light in the picture, but not in its background.

	*-d*, *--dark-background*
		Dark around the picture and where it is transparent.

	*-p*, *--print* draw|gdisp31
		Write the commands to standard output instead; no daemon is needed. For
		draw, give the screen's *-z*, *--size* _WIDTHxHEIGHT_, or an *--area*.

*sync* [*-t*|*--timeout* _seconds_]
	Returns once all that was sent, on any input, is on the glass. It fails if
	the panel does not answer, or after the timeout: by default 30, and 0 is
	none. It does not wait for animations. With a framebuffer, it means only that
	the kernel has the picture.

*key* _name_ [*down*|*up*]
	Presses a key for a tenth of a second, or holds or releases it.

# MQTT

*mqtt* [*-c* _file_]
	Runs *glcdd-mqtt*(8), which connects the daemon to an MQTT broker.

# FIRST LIGHT

Of these, only *pattern* applies to a framebuffer, whose wires the kernel
drives. For one, *wiring* lists just the keys and the outputs.

*wiring* [*-c* _file_]
	Prints the header pins for a configuration, as a table and a picture, then
	the panel pins to strap. The UART's pins are among them if a [tty] uses it.
	It warns of lines that the UART, I2C or a HAT's EEPROM use, of those that are
	unsafe while the Pi boots, and of chips that want more than 3.3 V. It needs
	no daemon, and warnings do not change the exit status.

*pattern* [*on*|*off*]
	Shows a test pattern, unrotated, in place of the screens, which run on
	unseen. It stays until *off* or a restart, and follows a reload. Each *on*
	restarts the controller and paints the whole glass. The number with a K is
	the module's RAM, up to the configured *ram*; it needs no readable wiring.

*pin* [*-t* _seconds_] [_name_]
	For checking wires with a meter. Suspends the panel with every pin at rest,
	then moves one at a time from its resting level, and says which header pin
	and level to expect. Enter steps on and *q* ends it; with *-t*, *--time* a
	timer steps. With a _name_ (*d0* to *d7*, or a key in [gpio]) it holds only
	that pin. *rd*, *rw* and *reset* are never moved. Meanwhile *sync* and
	*ramtest* fail. The panel resumes however glcdctl ends.

*ramtest*
	Needs readable wiring. Names a stuck data line, or prints the size of the
	RAM, and fails if that is less than *ram*. It does not try every cell. The
	picture is redrawn afterwards.

# EXAMPLES

```
glcdctl text "Back at 14:00"
glcdctl set temp 21.5
glcdctl get --expired | xargs -r -d '\\n' glcdctl unset
glcdctl alert -t 30 The washing is done
glcdctl image photo.jpg
ffmpeg -re -i film.mp4 -vf scale=240:-1 -f image2pipe -c:v pgm - | glcdctl image -
glcdctl send -s lcd '\\012Hello\\017\\000\\002world'
glcdctl screenshot -z 3 panel.png
```

# EXIT STATUS

0 on success, 1 after an error, 2 for wrong arguments. A command that a screen
skips is an error only with *send --strict*.

# LICENCE

glcdctl's source is under the MIT licence. The program links libnetpbm, which
holds code under the GPL, so that licence applies to whoever passes on a built
glcdctl. *glcdd* and *glcdd-mqtt* do not link it.

# SEE ALSO

*glcdd*(8), *glcdd.conf*(5), *glcdd-draw*(7), *glcdd-mqtt*(8)
