// What the program needs of the page. app/browser_js.go is the other side.
"use strict";

const message = document.getElementById("message");

globalThis.throng = {
  ready(version) {
    message.hidden = true;
    document.documentElement.dataset.version = version;
  },
  fail(cause) {
    message.hidden = message.children[1].hidden = false;
    message.children[0].textContent = "Throng cannot start: " + cause;
  },
  setAddress(link) {
    history.replaceState(null, "", link);
  },
  copy(text) {
    navigator.clipboard?.writeText(text).catch(() => prompt("Copy this:", text));
    return Boolean(navigator.clipboard);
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

addEventListener("hashchange", () => location.reload());

(async () => {
  try {
    const response = await fetch("throng.wasm");
    if (!response.ok) throw new Error("throng.wasm: " + response.status + " " + response.statusText);
    const go = new Go();
    const { instance } = await WebAssembly.instantiate(await response.arrayBuffer(), go.importObject);
    await go.run(instance);
    if (message.hidden) throng.fail("it has stopped. Reload the page to restore your work.");
  } catch (error) {
    throng.fail(location.protocol === "file:" ? "the site must be served over http, not opened as a file." : error.message);
  }
})();
