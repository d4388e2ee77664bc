glcdd-mqtt(8)

# NAME

glcdd-mqtt - connect glcdd to an MQTT broker and to Home Assistant

# SYNOPSIS

*glcdd-mqtt* [*-c* _file_] [*-S* _socket_]

*systemctl enable --now glcdd-mqtt*

# DESCRIPTION

The bridge passes messages from an MQTT broker to *glcdd*(8), and publishes keys
and knobs. It is a process of its own, so that name look-ups and TLS stay out of
the daemon. It reads the daemon's configuration, by default
/etc/glcdd/glcdd.conf, and finds the control socket there, unless *-S* or
*GLCDD_CONTROL* names one. *glcdctl mqtt* runs the same program. Its service is
off until it is enabled.

```
[mqtt]
broker = broker.local
topic = glcdd/kitchen
groups = glcdd/all

[mqtt values]
temp = zigbee2mqtt/porch temperature
door = house/door
```

Then, from any machine:

```
mosquitto_pub -h broker.local -t glcdd/kitchen/alert -m 'Lunch is ready'
mosquitto_pub -h broker.local -t glcdd/all/values/price -r -m 0.31
```

A _value_ is a named text that a *draw* screen shows wherever its layout says
{_NAME_}; see *glcdd-draw*(7).

# THE BROKER

As Debian installs it, Mosquitto listens only on loopback. To let other machines
in, its own configuration needs *listener 1883*, and a *password_file* or
*allow_anonymous true*. Home Assistant's Mosquitto add-on always wants a login.

The broker must allow retained messages and QoS 1. If it limits topics, let the
bridge read and write below its own topic and homeassistant/, and read its
groups and the topics of [mqtt values].

# [mqtt]

*broker* = _host_[:_port_]
	Required. An IPv6 address goes in brackets. The port is by default 1883,
	or 8883 with *ca_file*.

*username* = _name_, *password_file* = _path_
	The login, if the broker asks for one. The file holds the password as its
	only line; blanks around it do not count. The group glcdd must be able to read it, and the bridge warns if
	everyone can. Without TLS, the password travels in the clear.

*ca_file* = _path_
	Turns TLS on. The broker's certificate must come from an authority in this
	PEM file, and must name the host as *broker* does. For the public
	authorities, give /etc/ssl/certs/ca-certificates.crt. A Pi whose clock is
	not set yet may find the certificate out of date, and waits until it is.

*topic* = _topic_
	The panel's own topic, called _TOPIC_ below. By default it is
	glcdd/_HOSTNAME_; restart the bridge after the host name has changed. Each
	panel needs its own. If two share one, as copies of one SD card do, both obey
	it and log the clash, and its *status* is *online* while either is.

*groups* = _topic_, ...
	Up to 16 further topics, of at most 63 bytes, that the panel shares with
	others. Each has the same incoming sub-topics as _TOPIC_.

*discovery* = _switch_
	Whether to announce the panel to Home Assistant. The default is yes.

# [mqtt values]

Each line takes a value from a topic that someone else publishes:

_NAME_ = _topic_ [_member_]

With no _member_, the value is the whole message, less one final line end. It
may be up to 64 KiB of JSON, from which a layout's formulas pick what they need.

With a _member_, the message must be JSON. *a.b* goes down into an object, and
*a.0* takes the first of a list. The member's letter case matters, and its name
may itself hold a dot.

[[ *The member is*
:[ *The value becomes*
|  a string, a number or a boolean
:  its text, with up to 15 digits for a number
|  a list of those
:  words, as a *plot* takes them
|  any other list, or an object
:  its JSON text
|  null, nan, inf or ovf, or lies below a null
:  unknown
|  missing
:  what it was

A missing member is logged once, and only if it has never come. A message that
is empty, *null* or *nan* makes all of its topic's values unknown. Where a line
has a member, so do the messages *None*, *unknown*, *unavailable* and *offline*.

The topic has no wildcards. A topic or a member with blanks needs quotes, or the
topic's last word is taken for a member. So if a line has a member and no
quotes, and nothing has come on its topic after 30 seconds, the bridge says so.

```
[mqtt values]
lounge = "zigbee2mqtt/Living room" temperature
watts = tele/plug/SENSOR ENERGY.Power
high = weather/forecast days.0.max
```

# TOPICS

The bridge takes these, below _TOPIC_ and below each group:

*values/*_NAME_
	Sets that value to the message, less one final line end.

*screens/*_NAME_
	Sends the message to that screen. Each has a connection of its own, so a
	half-finished command or a style never carries over to the next. A message
	cannot define a formula.

*alert*
	Shows the message over everything for 10 seconds. For another time, send
	the *alert* command to a *draw* screen.

*alert/*_NAME_
	The same, but it replaces the alert of that name. An empty message ends it.

*page*
	Turns to the page of that name, or to the *next* or *previous* one.

*backlight*
	Takes *on*, *off* or a percentage.

It publishes these, below _TOPIC_ alone:

*status*
	Retained: *online*, or *offline* while the daemon is away or frozen. To find
	that out, the bridge asks it a question every 5 seconds, and waits 5 for the
	answer. *offline* is also the last will, which the broker publishes when it
	loses the bridge.

*key*
	The key's name, at each press.

*page/state*, *backlight/state*
	Retained: the name of the page that shows, and the backlight's percentage.

*backlight/level*
	Retained: the percentage that was set, to which a dimmed light wakes.

*values/*_NAME_*/state*
	Retained: the number of each *knob* in a layout, or *None* if it has none.

# RETAINED MESSAGES

A broker keeps the last _retained_ message of each topic (*mosquitto_pub -r*).
The bridge takes these again whenever it, the broker or the daemon has
restarted: first the screens, then the values, the page and the backlight. The
panel's own topic wins over a group's. The screens are also taken again after a
reload that has changed which there are, or their sizes.

- A retained alert shows only on the panels that are online when it is sent.
- A retained message to a screen is run again, so it should start by clearing
  the screen.
- A retained value counts as newly set, also for *expire*.
- An empty message withdraws a retained one. It leaves the screens, the page
  and the backlight alone, and empties the value of *values/*_NAME_.

Other messages are lost while the broker or the daemon is away, and so are key
presses.

# HOME ASSISTANT

With its MQTT integration on the same broker, Home Assistant finds the panel as
a device that is named after _TOPIC_. It needs version 2024.5 or later for the
notify entity.

[[ *Entity*
:[ *Kind*
:[ *Does*
|  Alert
:  notify
:  shows a message as an alert
|  Backlight
:  light
:  sets and shows the brightness
|  Page
:  select
:  turns and shows the page; only with [pages]
|  Keys
:  event
:  fires at each press, with the key's name as its type
|  each knob's name
:  number
:  sets and shows the knob's value

The announcements are retained, below homeassistant/, which is Home Assistant's
default prefix. They follow a reload, and a knob that comes or goes. A reload that changes _TOPIC_, turns
*discovery* off or removes [mqtt] withdraws them. After such a change to a
bridge that was not running, delete the device in Home Assistant.

# RUNNING

The bridge logs to standard error. It waits for a missing broker or daemon, and
logs that once, and again only if the reason changes. It pauses for at most 4
seconds between tries at the broker, and gives each 10. It speaks MQTT 5, or
3.1.1 to a broker that refuses that. It hands the daemon one message at a time,
in their order, and gives up on one that takes more than 10 seconds.

*glcdd --check* checks both sections, and warns if the bridge could not use a
file that they name.

It reads its configuration and the password again when the daemon reloads or
restarts, and on *SIGHUP*. After a mistake, the old configuration runs on. It
stops if [mqtt] is gone, and on *SIGTERM* or *SIGINT*.

For a second panel, glcdd@_NAME_, enable glcdd-mqtt@_NAME_ and give it a *topic*.

# BAD MESSAGES

An unknown screen or page, a bad name, broken JSON, or a message of more than
256 KiB changes nothing. The log names the topic and the cause, and so it does
for each command that a screen skips. At most ten such lines are logged in ten
seconds, and the rest are counted.

The bridge asks the broker to drop messages of more than 16 MiB, so those leave
no line. MQTT 3.1.1 cannot ask that; set a limit on such a broker.

# EXIT STATUS

0 when stopped, 1 if the configuration or a file that it names is unusable at
the start, and 2 for wrong arguments.

# SEE ALSO

*glcdd*(8), *glcdctl*(1), *glcdd.conf*(5), *glcdd-draw*(7), *mosquitto_pub*(1)
