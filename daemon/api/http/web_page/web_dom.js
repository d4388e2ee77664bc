// Small helpers for the document, and the log below the commands.

const MAX_LOG_LINES = 300;

export const $ = id => document.getElementById(id);
export const fromBase64 = text => Uint8Array.from(atob(text), letter => letter.charCodeAt(0));
export const clamp = (number, least, most) => Math.max(least, Math.min(most, number));

// Whatever the daemon says goes into the page as text, never as markup.
export function element(tag, text = "", className = "") {
	return Object.assign(document.createElement(tag), { textContent: text, className });
}

export function button(text, className, handler) {
	const node = element("button", text, className);

	node.addEventListener("click", handler);
	return node;
}

// Leaves the same text alone, so that it stays selected and is not announced again.
export function setText(node, text) {
	if (node.textContent !== text)
		node.textContent = text;
}

export function onSubmit(form, handler) {
	form.addEventListener("submit", event => {
		event.preventDefault();
		handler();
	});
}

// How one script tells those that import it of a change.
export class Signal {
	constructor() {
		this.handlers = [];
	}

	on(handler) {
		this.handlers.push(handler);
	}

	fire(...details) {
		this.handlers.forEach(handler => handler(...details));
	}
}

// Gives a function that runs `work`, but never twice at once. Calls meanwhile become one more run.
export function oneAtATime(work, pauseMs) {
	let isRunning = false, isWanted = false;

	return async () => {
		isWanted = true;
		if (isRunning)
			return;
		isRunning = true;
		try {
			while (isWanted) {
				isWanted = false;
				await work();
				await new Promise(resume => setTimeout(resume, pauseMs));
			}
		} finally {
			isRunning = false;
		}
	};
}

export function log(text, className = "", onClick = null) {
	const list = $("log");

	list.append(onClick ? button(text, `${className} link`, onClick) : element("div", text, className));
	while (list.children.length > MAX_LOG_LINES)
		list.firstChild.remove();
	list.scrollTop = list.scrollHeight;
}
