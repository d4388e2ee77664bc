// The page's link to the daemon: the stream of events, and the requests that belong to it.
import { $, log, setText, Signal } from "./web_dom.js";

const RETRY_MS = 1000, PATIENCE_MS = 15000;

export const updated = new Signal(), replied = new Signal(), ignored = new Signal();
export const disconnected = new Signal();
// `id` is "" while there is no stream. `holdsState` is set while commands have a connection.
export const tab = { id: "", holdsState: false };

let stream = null, retry = 0;
let requests = Promise.resolve();

// fetch() refuses a relative address once the page's own has a password in it.
export const addressOf = path => new URL(path, location.origin + location.pathname);
const ask = (path, options) =>
	fetch(addressOf(path), { ...options, signal: AbortSignal.timeout(PATIENCE_MS) });

// The text of the answer. For a refusal it throws an Error with the daemon's words.
export async function fetchText(path, options = {}) {
	const response = await ask(path, options), text = await response.text();

	if (response.status !== 200)
		throw new Error(text.trim());
	return text;
}

export const fetchJson = async (...details) => JSON.parse(await fetchText(...details));

// One at a time, so that a key's release cannot overtake its press. Gives whether it was done.
export function request(method, path, parameters = {}, body = undefined) {
	const id = tab.id;

	requests = requests.then(async () => {
		if (id !== tab.id) {
			if (body !== undefined)
				log("The connection was lost; not sent.", "error");
			return false;
		}
		try {
			const response = await ask(`${path}?${new URLSearchParams({ page: id, ...parameters })}`,
				{ method, body });

			if (!response.ok)
				log((await response.text()).trim(), "error");
			return response.ok;
		} catch (error) {
			log("The daemon did not answer.", "error");
			if (id === tab.id)
				reconnect(); // which lets go of any key
			return false;
		}
	});
	return requests;
}

export const post = (...details) => request("POST", ...details);

function disconnect(text) {
	clearTimeout(retry);
	if (stream)
		stream.close();
	stream = null;
	tab.id = "";
	disconnected.fire();
	document.body.classList.remove("live");
	setText($("link"), text);
}

// EventSource would give up for good after a refusal.
function reconnect() {
	const refused = stream && stream.readyState === EventSource.CLOSED;

	disconnect(refused ? "Too many pages are open, or the token has changed" : "Reconnecting");
	retry = setTimeout(followVisibility, RETRY_MS);
}

function connect() {
	const on = (type, handler) => stream.addEventListener(type, event => handler(event.data));

	stream = new EventSource(addressOf("events"));
	on("error", reconnect);
	on("page", id => tab.id = id);
	on("update", json => {
		updated.fire(JSON.parse(json));
		document.body.classList.add("live");
		setText($("link"), "Live");
	});
	on("reply", bytes => replied.fire(bytes));
	on("ignored", text => ignored.fire(text));
	on("lost", text => log(text, "error"));
}

// A browser has six connections for a site, so a hidden tab gives up its own, unless the command
// box's state would go with it.
export function followVisibility() {
	if (document.hidden && !tab.holdsState)
		disconnect("Paused");
	else if (!stream)
		connect();
}

document.addEventListener("visibilitychange", followVisibility);
addEventListener("pagehide", () => disconnect("Paused"));
addEventListener("pageshow", followVisibility);
