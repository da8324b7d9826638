// Buttons that play a word: its recordings, or else the browser's voice.

import { element, localeOf } from "./dom.js";
import { say, texts } from "./wording.js";

let playing = null;

export function silence() {
  playing?.pause();
  globalThis.speechSynthesis?.cancel();
}

function button(children, onClick, attributes = {}) {
  const made = element("button", { type: "button", class: "listen", ...attributes }, children);
  made.addEventListener("click", onClick);
  return made;
}

// A button for a recording. Nothing is loaded until it is pressed.
export function recording(source, children, onFailure, attributes) {
  const audio = element("audio", { src: source, preload: "none" });
  const play = () => {
    silence();
    playing = audio;
    if (audio.error) audio.load();
    audio.currentTime = 0;
    audio.play().catch((error) => error.name !== "AbortError" && onFailure());
  };
  const made = button(children, play, attributes);
  for (const type of ["playing", "pause", "error"]) {
    audio.addEventListener(type, () => made.classList.toggle("playing", type === "playing"));
  }
  return [made, audio];
}

// A voice of another language would teach the wrong sounds. One on the device keeps the word private.
function voiceFor(language) {
  const wanted = localeOf(language)?.language;
  const voices = speechSynthesis.getVoices().filter((voice) => wanted && localeOf(voice.lang)?.language === wanted);
  const merit = (voice) => 2 * voice.localService + (voice.lang.toLowerCase() === language.toLowerCase());
  return voices.sort((one, other) => merit(other) - merit(one))[0];
}

// A button for the browser's voice. It shows once there is a voice for the language, and voices may load late.
function synthetic(text, language) {
  if (!globalThis.speechSynthesis) return null;
  const speak = () => {
    silence();
    const voice = voiceFor(language);
    speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(text), { voice, lang: voice.lang }));
  };
  const made = button(texts.synthetic, speak, { class: "listen synthetic" });
  speechSynthesis.onvoiceschanged = () => (made.hidden = !voiceFor(language));
  made.hidden = !voiceFor(language);
  return made;
}

// The ways to hear a headword. A recording that fails brings the browser's voice in.
export function waysToHear(text, language, sources, onFailure) {
  const ways = element("div", { class: "ways" });
  const offerVoice = () => ways.querySelector(".synthetic") ?? ways.append(synthetic(text, language) ?? "");
  const failed = () => {
    offerVoice();
    onFailure();
  };
  const name = (place) => (sources.length > 1 ? say("listen_numbered", { number: String(place + 1) }) : texts.listen);
  ways.append(...sources.flatMap((source, place) => recording(source, name(place), failed)));
  if (!sources.length) offerVoice();
  return ways;
}
