// What the program needs of the page. app/browser_js.go is the other side.
"use strict";

const message = document.getElementById("message");
const query = new URLSearchParams(location.search);
const embedded = query.has("embed");
const running = new AbortController();

globalThis.throng = {
  ready(version) {
    message.hidden = true;
    document.documentElement.dataset.version = version;
    const canvas = document.querySelector("canvas");
    // A drag goes on, and ends, outside the page's frame.
    canvas.addEventListener("pointerdown", (event) => canvas.setPointerCapture(event.pointerId));
    if (embedded) yieldToHost(canvas);
  },
  listen(kind, handle) {
    addEventListener(kind, handle, { capture: true, passive: false, signal: running.signal });
  },
  fail(cause) {
    running.abort();
    message.hidden = false;
    message.children[1].hidden = embedded;
    message.children[0].textContent = "Throng cannot start: " + cause;
  },
  setAddress(link) {
    history.replaceState(null, "", link);
  },
  openTab(link) {
    Object.assign(document.createElement("a"), { href: link, target: "_blank", rel: "noopener" }).click();
  },
  // The copy command needs neither https nor, in an iframe, its page's permission.
  copy(text) {
    let copied = false;
    const supply = (event) => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
      copied = true;
    };
    addEventListener("copy", supply);
    document.execCommand("copy");
    removeEventListener("copy", supply);
    if (!copied) navigator.clipboard?.writeText(text).catch(() => prompt("Copy this:", text));
    return copied || Boolean(navigator.clipboard);
  },
  download(name, bytes) {
    const url = URL.createObjectURL(new Blob([bytes]));
    Object.assign(document.createElement("a"), { href: url, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60000);
  },
  pick(picked) {
    const input = Object.assign(document.createElement("input"), { type: "file" });
    input.onchange = async () => picked(input.files[0].name, new Uint8Array(await input.files[0].arrayBuffer()));
    input.click();
  },
  recall(name) {
    try {
      return localStorage.getItem("throng/" + name);
    } catch {
      return null;
    }
  },
  remember(name, text) {
    try {
      localStorage.setItem("throng/" + name, text);
      return "";
    } catch (error) {
      return error.message;
    }
  },
};

// yieldToHost lets the page around an iframe scroll, and tells the program when that has taken it out of sight.
function yieldToHost(canvas) {
  canvas.focus = () => HTMLElement.prototype.focus.call(canvas, { preventScroll: true });
  const tellSight = (entries) => dispatchEvent(new CustomEvent("sight", { detail: entries.at(-1).isIntersecting }));
  new IntersectionObserver(tellSight).observe(canvas);

  // The program sees a touch only once it has moved sideways, or has a second finger. A tap reaches it as a click.
  const slack = 6;
  let start;
  let owner;
  const route = (event) => {
    const [touch] = event.touches;
    if (event.type === "touchstart" && event.touches.length === 1) {
      [start, owner] = [touch, undefined];
    } else if (touch && start && !owner) {
      const across = Math.abs(touch.clientX - start.clientX);
      const down = Math.abs(touch.clientY - start.clientY);
      if (event.touches.length > 1 || across > Math.max(down, slack)) owner = "program";
      else if (down > slack) owner = "host";
    }
    if (owner !== "program") event.stopPropagation();
  };
  for (const kind of ["touchstart", "touchmove", "touchend"]) throng.listen(kind, route);
}

document.documentElement.classList.toggle("embedded", embedded);
document.documentElement.classList.toggle("light", embedded && query.get("theme") === "light");
addEventListener("hashchange", () => location.reload());

(async () => {
  try {
    const response = await fetch("throng.wasm");
    if (!response.ok) throw new Error("throng.wasm: " + response.status + " " + response.statusText);
    const go = new Go();
    // Streaming lets a browser keep the compiled program for the next visit, but takes a server that knows its type.
    const { instance } = response.headers.get("Content-Type") === "application/wasm"
      ? await WebAssembly.instantiateStreaming(response, go.importObject)
      : await WebAssembly.instantiate(await response.arrayBuffer(), go.importObject);
    await go.run(instance);
    if (message.hidden) throng.fail("it has stopped. Reload the page" + (embedded ? "." : " to restore your work."));
  } catch (error) {
    throng.fail(location.protocol === "file:" ? "the site must be served over http, not opened as a file." : error.message);
  }
})();
