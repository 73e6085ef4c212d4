/** @type {Record<string, {wave: OscillatorType, notes: number[], seconds: number}>} Notes are in Hz, and 0 is a rest. */
const tunes = {
  pass: { wave: "sine", notes: [1320, 1760], seconds: 0.08 },
  fail: { wave: "sawtooth", notes: [190, 0, 190], seconds: 0.25 },
  error: { wave: "square", notes: [880, 620, 880, 620, 880, 620], seconds: 0.12 },
  question: { wave: "triangle", notes: [520, 0, 520, 0, 700], seconds: 0.09 },
};

/** @type {AudioContext | undefined} */
let context;

function opened() {
  if (context) return context;
  context = new AudioContext();
  // A wave's first use builds its tables, which must not hold up a verdict.
  for (const { wave } of Object.values(tunes)) new OscillatorNode(context, { type: wave });
  return context;
}

/** @param {string} name */
export function play(name) {
  const { wave, notes, seconds } = tunes[name] ?? tunes.error;
  const audio = opened();
  const voice = new OscillatorNode(audio, { type: wave });
  const volume = new GainNode(audio, { gain: 0.3 });
  const start = audio.currentTime;
  notes.forEach((pitch, index) => voice.frequency.setValueAtTime(pitch, start + index * seconds));
  voice.connect(volume).connect(audio.destination);
  voice.onended = () => volume.disconnect();
  voice.start();
  voice.stop(start + notes.length * seconds);
}

// A browser allows sound only after a key or a touch.
for (const event of ["keydown", "pointerdown"]) addEventListener(event, () => opened().resume());
