// What a person at the panel would do: keys, the knob, pages, alerts and the light.
import { $, element, onSubmit } from "./web_dom.js";
import { disconnected, post, request, tab, updated } from "./web_link.js";

let keysShown = "";
const held = new Set();

function hold(key, down) {
	if (held.has(key) === down)
		return;
	if (down && !tab.id)
		return;
	if (tab.id)
		post("key", { name: key.textContent, state: down ? "down" : "up" });
	held[down ? "add" : "delete"](key);
	key.classList.toggle("down", down);
}

function releaseKeys() {
	held.forEach(key => hold(key, false));
}

function makeKey(name) {
	const key = element("button", name, "key");
	const on = (type, handler) => key.addEventListener(type, handler);

	on("pointerdown", event => {
		if (event.button !== 0)
			return;
		key.setPointerCapture(event.pointerId);
		hold(key, true);
	});
	for (const type of ["pointerup", "pointercancel", "lostpointercapture", "blur"])
		on(type, () => hold(key, false));
	for (const type of ["keydown", "keyup"])
		on(type, event => {
			if (event.key !== " " && event.key !== "Enter")
				return;
			event.preventDefault();
			hold(key, type === "keydown");
		});
	// A screen reader clicks with no pointer and no key.
	on("click", event => {
		if (event.detail === 0)
			[true, false].forEach(down => hold(key, down));
	});
	on("contextmenu", event => event.preventDefault());
	return key;
}

function showKeys(names, { rows, columns }) {
	const layout = `${rows} ${columns} ${names.join(" ")}`;

	if (keysShown === layout)
		return;
	keysShown = layout;
	held.clear(); // the daemon lets go of keys that it replaces

	const keys = names.map(makeKey), buttons = names.length - rows * columns;

	$("buttons").replaceChildren(...keys.slice(0, buttons));
	$("matrix").replaceChildren(...keys.slice(buttons));
	$("matrix").style.gridTemplateColumns = `repeat(${columns || 1}, minmax(28px, 1fr))`;
}

const WHEEL_PIXELS_A_DETENT = 50, DEGREES_A_DETENT = 18;
let knobDegrees = 0, wheelPixels = 0, pagesShown = "";

function turnKnob(direction) {
	knobDegrees += direction * DEGREES_A_DETENT;
	$("dial").style.rotate = `${knobDegrees}deg`;
	post("key", { name: direction > 0 ? "right" : "left", state: "press" });
}

const turnPage = name => post(`page/${encodeURIComponent(name)}`);

function showPages({ pages = [], page }) {
	$("paging").hidden = !pages.length;
	if (pagesShown !== pages.join()) {
		pagesShown = pages.join();
		$("pages").replaceChildren(...pages.map(name => element("button", name)));
	}
	for (const button of $("pages").children)
		button.ariaPressed = button.textContent === page;
}

function showControls({ status, matrix }) {
	const isKnob = name => status.knob && (name === "left" || name === "right");
	const names = status.keys.filter(name => !isKnob(name));

	showKeys(names, matrix);
	showPages(status);
	$("knob").hidden = !status.knob;
	$("dismiss").disabled = !status.alerts;
	if (!$("light").matches(":active"))
		$("light").value = status.backlight;
}

updated.on(showControls);
disconnected.on(releaseKeys);
addEventListener("blur", releaseKeys);
document.addEventListener("visibilitychange", releaseKeys);
$("turn-left").addEventListener("click", () => turnKnob(-1));
$("turn-right").addEventListener("click", () => turnKnob(1));
$("dial").addEventListener("wheel", event => {
	event.preventDefault();
	wheelPixels += event.deltaY;
	if (Math.abs(wheelPixels) < WHEEL_PIXELS_A_DETENT)
		return;
	turnKnob(Math.sign(wheelPixels));
	wheelPixels = 0;
});
$("previous").addEventListener("click", () => turnPage("previous"));
$("next").addEventListener("click", () => turnPage("next"));
$("pages").addEventListener("click", ({ target }) =>
	target.matches("button") && turnPage(target.textContent));
onSubmit($("alerting"), () => post("alert", {}, $("alert").value));
$("dismiss").addEventListener("click", () => request("DELETE", "alert"));
$("light").addEventListener("change", () => post("backlight", {}, $("light").value));
