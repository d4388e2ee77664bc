glcdd(8)

# NAME

glcdd - drive a small graphic display from FIFOs, TCP and serial ports

# SYNOPSIS

*glcdd* [*-c* _file_] [*--check*]

# DESCRIPTION

glcdd turns a bare T6963C, HD61830 or SED1330 graphic LCD on GPIO lines, or an
OLED or TFT that the kernel drives, into an intelligent display. It reads byte
streams from its _inputs_, runs each through the command set of a _screen_, and
sends the panel only what changed. It runs in the foreground and logs to
standard error.

A screen is one emulated display, and keeps its state when a client leaves. Each
client has its own unfinished command, so one never swallows another's bytes,
and replies go to the client that asked. A FIFO cannot reply; its errors go to
the log.

A picture goes to the panel once its client has been quiet for 1 ms, and at the
latest 20 ms after the first change. Pictures may be skipped; input never is.

# OPTIONS

*-c*, *--config* _file_
	The configuration; see *glcdd.conf*(5). By default /etc/glcdd/glcdd.conf.

*--check*
	Only check the configuration, its fonts and its layouts. No hardware is
	touched, and no file is made.

*-h*, *--help*, *-V*, *--version*
	Show the options, or the versions of glcdd and libgpiod.

# SIGNALS

*SIGTERM*, *SIGINT*
	Take in what has arrived, for up to five seconds, save what is to be kept,
	blank or keep the picture as *on_exit* says, and stop. FIFOs stay, so that
	*echo* cannot leave a plain file in their place.

*SIGHUP*
	Reload the configuration. If the file is bad, or asks for something that
	cannot be had, nothing changes and the log says why.

	A screen keeps its picture and state unless its command set, size, fonts,
	address, options or state folder changed; then it starts afresh. A font or
	layout whose file has changed is read again, and counts as changed. With
	*keep*, a *term* or *draw* screen carries its picture over a change of fonts
	or options; see *glcdd-keep*(5). While the command set stays the same, a
	client keeps its half-sent command, its style and its keys.

	TCP clients stay unless their input is gone or no longer allows them. A
	FIFO, pty or serial port stays open while its path does; new serial settings
	reopen the port.

# LIMITS

[[ *What*
:[ *Limit*
:[ *Past it*
|  panel or screen
:  1024x512
:  refused at start
|  configuration file
:  256 KiB
:  refused at start
|  TCP clients
:  256 in all
:  closed at once, and logged
|  control socket clients
:  64
:  refused, and logged
|  a command line
:  128 KiB
:  dropped to its end, with an error
|  unread replies
:  64 KiB a client
:  a socket is closed; a tty's or pty's are dropped and counted
|  log lines from clients
:  10 in 10 seconds
:  counted

While all clients together leave 512 KiB of replies unread, the limit for each is
2 KiB. These come on top of what the kernel holds. A dead TCP peer is found
within two minutes.

# FAULTS

Each of these is logged once, and the daemon runs on.

A serial device is missing, busy or unplugged
	It is opened as soon as it can be. One that another program has locked keeps
	its settings. One that the login console holds is named as such.

A serial port drops a setting, such as parity on a Pi's mini UART
	It is used with the settings that it has, which the log gives.

A framebuffer is missing, not permitted, or goes away
	It is tried again every two seconds.

A FIFO is deleted
	It is made again. Writers that have the old one open are still read. A
	deleted control socket or pty's link comes back with a reload.

Another program takes a path, port or line in the middle of a reload
	It is tried again until it can be had.

A font's file is changed or deleted
	The old font stays in use until a reload. For this the daemon keeps a
	nameless copy of each outline font in its state folder or /var/tmp, or in
	memory if it can write to neither. The fonts that a *draw* screen gets
	without naming them are copied only at their first use.

A web browser or another HTTP client connects to a TCP input
	It is told so and closed, and nothing that it sent is run.

A saved file cannot be read
	The defaults are used, and the file is not written over. A damaged one is
	renamed to _name_.damaged.

No file descriptors are left
	New clients wait.

The state folder is full or read-only
	The old file stays whole, and the save is tried again.

The panel does not answer, or a GPIO call fails
	Input is still taken. The controller is started afresh and repainted.

A step of the system clock moves the clocks on a screen, and no timer. A second
daemon on the same control socket, FIFO, link, port, GPIO line or keep file stops
at once.

# ENVIRONMENT

*RUNTIME_DIRECTORY*, *STATE_DIRECTORY*
	Set by systemd. They change the defaults in [daemon] of *glcdd.conf*(5).
	The outcome of a reload is left in the runtime folder's file status, so that
	*systemctl reload* can fail when it is refused.

*LISTEN_FDS*, *NOTIFY_SOCKET*, *WATCHDOG_USEC*
	Set by systemd. A FIFO or socket that it passes is used by the input with
	the same path or address. Feeding the watchdog wakes an idle daemon.

# EXIT STATUS

0 after a clean stop or a good check, 1 after an error, 2 for wrong arguments.

# SEE ALSO

*glcdctl*(1), *glcdd.conf*(5), *glcdd-term*(7), *glcdd-draw*(7),
*glcdd-formulas*(7), *glcdd-keep*(5), *glcdd-mqtt*(8),
*glcdd-cfa634*(7), *glcdd-cy327*(7), *glcdd-gdisp31*(7), *glcdd-lcdproc*(7)
