// The report's 3D view. report/scenes.py packs what it draws, and model.html holds all its words.
(() => {
  "use strict";
  const root = document.getElementById("model");
  const data = JSON.parse(root.querySelector("script[type='application/json']").textContent);
  const [canvas, sceneChoice, fieldChoice, spread, cut] =
    ["canvas", "[name=scene]", "[name=field]", "[name=spread]", "[name=cut]"].map((s) => root.querySelector(s));
  const gl = window.DecompressionStream && canvas.getContext("webgl2", { preserveDrawingBuffer: true });
  if (!gl) return; // the page says so until the next line
  root.classList.add("live");

  const program = gl.createProgram();
  for (const [kind, source] of [
    [gl.VERTEX_SHADER, `
      layout(location = 0) in vec3 point; layout(location = 1) in vec3 normal;
      layout(location = 2) in vec3 motion; layout(location = 3) in float value;
      uniform mat4 place; uniform mat3 turn; uniform vec3 centre, apart, lens; uniform vec2 shift;
      uniform float reach;
      out vec3 seen, facing; centroid out float share;
      void main() {
        seen = turn * ((place * vec4(point + reach * motion, 1)).xyz + apart - centre);
        facing = turn * mat3(place) * normal;
        share = value / ${data.top}.;
        gl_Position = vec4(seen * lens + vec3(shift, 0), 1);
      }`],
    [gl.FRAGMENT_SHADER, `
      in vec3 seen, facing; centroid in float share;
      uniform vec3 colour, bands[${data.colours.length}]; uniform float cut; uniform int style;
      out vec4 pixel;
      void main() {
        const int last = ${data.colours.length - 1};
        vec3 normal = normalize(style == 0 ? facing : cross(dFdx(seen), dFdy(seen)));
        float light = abs(dot(normal, vec3(-.31, .54, .78)));
        if (seen.z > cut) discard;
        vec3 band = bands[share > 1.002 ? last : clamp(int(share * float(last)), 0, last - 1)];
        pixel = vec4(style == 2 ? vec3(.13, .15, .17) : style == 1 ? band * (.6 + .42 * light)
          : colour * (gl_FrontFacing ? .5 + .55 * light : .45), 1);
      }`],
  ]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, `#version 300 es\nprecision highp float;${source}`);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
  gl.useProgram(program);
  const at = (name) => gl.getUniformLocation(program, name);
  gl.uniform3fv(at("bands"), data.colours.flatMap((hex) => [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16) / 255)));
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.POLYGON_OFFSET_FILL); // edges win over their own faces
  gl.polygonOffset(1, 1);

  async function unpacked(number, Kind) {
    const bytes = Uint8Array.from(atob(data.blobs[number]), (letter) => letter.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const raw = new Uint8Array(await new Response(stream).arrayBuffer());
    const numbers = new Kind(raw.length / Kind.BYTES_PER_ELEMENT);
    for (let i = 0; i < numbers.length; i++) {
      let sum = i ? numbers[i - 1] : 0;
      for (let byte = 0; byte < Kind.BYTES_PER_ELEMENT; byte++) sum += raw[byte * numbers.length + i] * 256 ** byte;
      numbers[i] = sum;
    }
    return numbers;
  }

  // All x, then all y, then all z become x, y, z of each point.
  const rows = (columns, scaled) =>
    new Float32Array(columns.length).map((_, i) => scaled(columns[(i % 3) * (columns.length / 3) + Math.floor(i / 3)], i % 3));

  function normalsOf(points, triangles) {
    const normals = new Float32Array(points.length);
    for (let t = 0; t < triangles.length; t += 3) {
      const [a, b, c] = [3 * triangles[t], 3 * triangles[t + 1], 3 * triangles[t + 2]];
      const side = (to, k) => points[to + (k % 3)] - points[a + (k % 3)];
      for (let k = 0; k < 3; k++) {
        const area = side(b, k + 1) * side(c, k + 2) - side(b, k + 2) * side(c, k + 1);
        for (const corner of [a, b, c]) normals[corner + k] += area;
      }
    }
    return normals;
  }

  async function loaded(body, field) {
    const points = rows(await unpacked(body.points, Uint16Array), (n, k) => body.low[k] + n * body.step[k]);
    const triangles = await unpacked(body.triangles, Uint32Array);
    const edges = field ? [] : await unpacked(body.edges, Uint32Array);
    const inputs = field
      ? [points, null, rows(await unpacked(field.motion, Uint8Array), (n) => n / 127 - 1),
        Float32Array.from(await unpacked(field.values, Uint8Array))]
      : [points, normalsOf(points, triangles)];
    const indices = new Uint32Array(triangles.length + edges.length);
    indices.set(triangles);
    indices.set(edges, triangles.length);
    const array = gl.createVertexArray(), buffers = [];
    const upload = (target, numbers) => {
      buffers.push(gl.createBuffer());
      gl.bindBuffer(target, buffers.at(-1));
      gl.bufferData(target, numbers, gl.STATIC_DRAW);
    };
    gl.bindVertexArray(array);
    upload(gl.ELEMENT_ARRAY_BUFFER, indices);
    inputs.forEach((numbers, slot) => {
      if (!numbers) return;
      upload(gl.ARRAY_BUFFER, numbers);
      gl.enableVertexAttribArray(slot);
      gl.vertexAttribPointer(slot, slot === 3 ? 1 : 3, gl.FLOAT, false, 0, 0);
    });
    const free = () => { buffers.forEach((buffer) => gl.deleteBuffer(buffer)); gl.deleteVertexArray(array); };
    const plain = { colour: [0, 0, 0], exploded: [0, 0, 0], placements: [[1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]] };
    return { ...plain, ...body, field, array, free, sample: sampleOf(points), faces: triangles.length, lines: edges.length };
  }

  const HOME = { yaw: 0.64, pitch: 0.54, zoom: 1, x: 0, y: 0 };
  let bodies = [], eye = { ...HOME }, asked = 0, waiting = false;

  // The middle and the radius of a ball round everything, from a sample of the points.
  function bounds() {
    const points = bodies.flatMap((body) => body.placements.flatMap((m) => body.sample.map(([x, y, z]) =>
      body.exploded.map((move, k) => m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k] + spread.value * move))));
    const centre = [0, 1, 2].map((k) => {
      const end = (pick) => points.reduce((found, point) => pick(found, point[k]), points[0][k]);
      return (end(Math.min) + end(Math.max)) / 2;
    });
    return [centre, 1.08 * points.reduce((far, point) => Math.max(far, Math.hypot(...point.map((n, k) => n - centre[k]))), 0)];
  }

  // The points that lie farthest along the axes and the diagonals.
  function sampleOf(points) {
    return Array.from({ length: 27 }, (_, n) => {
      const [a, b, c] = [n % 3, Math.floor(n / 3) % 3, Math.floor(n / 9)].map((digit) => digit - 1);
      let best = 0, reach = -Infinity;
      for (let i = 0; i < points.length; i += 3) {
        const along = a * points[i] + b * points[i + 1] + c * points[i + 2];
        if (along > reach) [best, reach] = [i, along];
      }
      return points.slice(best, best + 3);
    });
  }

  function draw() {
    waiting = false;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((n) => Math.max(1, Math.round(n * devicePixelRatio)));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    gl.viewport(0, 0, width, height);
    gl.clearColor(1, 1, 1, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    if (!bodies.length) return;
    const [centre, radius] = bounds(), fit = (eye.zoom * Math.min(width, height)) / radius;
    const [c, s, cp, sp] = [Math.cos(eye.yaw), Math.sin(eye.yaw), Math.cos(eye.pitch), Math.sin(eye.pitch)];
    gl.uniformMatrix3fv(at("turn"), true, [c, s, 0, -s * sp, c * sp, cp, s * cp, -c * cp, sp]);
    gl.uniform3fv(at("centre"), centre);
    gl.uniform3f(at("lens"), fit / width, fit / height, -0.7 / radius);
    gl.uniform2f(at("shift"), eye.x * eye.zoom, eye.y * eye.zoom);
    gl.uniform1f(at("cut"), radius * (1.3 - 2.3 * cut.value));
    const ticks = root.querySelectorAll("[type=checkbox]");
    bodies.forEach((body, number) => {
      if (!body.field && !ticks[number].checked) return;
      gl.bindVertexArray(body.array);
      gl.uniform3fv(at("colour"), body.colour);
      gl.uniform3fv(at("apart"), body.exploded.map((n) => n * spread.value));
      gl.uniform1f(at("reach"), body.field ? body.field.reach * spread.value : 0);
      for (const place of body.placements) {
        gl.uniformMatrix4fv(at("place"), false, place);
        gl.uniform1i(at("style"), body.field ? 1 : 0);
        gl.drawElements(gl.TRIANGLES, body.faces, gl.UNSIGNED_INT, 0);
        gl.uniform1i(at("style"), 2);
        // On many small copies, edges would drown the colour.
        if (body.placements.length < 6) gl.drawElements(gl.LINES, body.lines, gl.UNSIGNED_INT, 4 * body.faces);
      }
    });
    canvas.dataset.drawn = bodies.key;
  }

  function redraw() {
    if (!waiting) requestAnimationFrame(draw);
    waiting = true;
  }

  const legends = () => [...root.querySelectorAll(`.legend[data-scene="${sceneChoice.value}"]`)];

  async function showField() {
    const scene = data.scenes[sceneChoice.value], number = fieldChoice.selectedIndex, turn = ++asked;
    const fresh = await Promise.all(scene.bodies.map((body) => loaded(body, scene.fields[number])));
    (turn === asked ? bodies : fresh).forEach((body) => body.free());
    if (turn !== asked) return; // another choice was made meanwhile
    bodies = Object.assign(fresh, { key: `${sceneChoice.value} ${fieldChoice.value}`.trim() });
    const legend = legends()[Math.max(number, 0)];
    root.querySelectorAll(".legend").forEach((each) => { each.hidden = each !== legend; });
    redraw();
  }

  function showScene(wanted = fieldChoice.value) {
    const fields = legends().filter((legend) => legend.dataset.field);
    fieldChoice.replaceChildren(...fields.map(({ dataset, firstElementChild }) =>
      new Option(firstElementChild.textContent, dataset.field, false, dataset.field === wanted)));
    root.classList.toggle("study", fields.length > 0);
    spread.value = fields.length ? 1 : 0;
    eye = { ...eye, zoom: 1, x: 0, y: 0 };
    showField();
  }

  function move(change) {
    eye = { ...eye, ...change };
    eye.pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, eye.pitch));
    eye.zoom = Math.max(0.3, Math.min(300, eye.zoom));
    redraw();
  }

  const fingers = new Map();
  canvas.onpointerdown = (event) => { fingers.set(event.pointerId, event); canvas.setPointerCapture(event.pointerId); };
  canvas.onpointerup = canvas.onpointercancel = (event) => fingers.delete(event.pointerId);
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.ondblclick = () => move(HOME);
  canvas.onpointermove = (event) => {
    const last = fingers.get(event.pointerId);
    if (!last) return;
    fingers.set(event.pointerId, event);
    const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
    const other = [...fingers.values()].find((finger) => finger !== event);
    if (!other && !event.shiftKey && event.buttons === 1) return move({ yaw: eye.yaw - dx / 150, pitch: eye.pitch + dy / 150 });
    const gap = (finger) => (other && Math.hypot(finger.clientX - other.clientX, finger.clientY - other.clientY)) || 1;
    const pace = 2 / fingers.size / eye.zoom;
    move({ x: eye.x + (pace * dx) / canvas.clientWidth, y: eye.y - (pace * dy) / canvas.clientHeight, zoom: (eye.zoom * gap(event)) / gap(last) });
  };
  canvas.addEventListener("wheel", (event) => {
    if (document.activeElement !== canvas) return; // until it is clicked, the wheel scrolls the page
    event.preventDefault();
    move({ zoom: eye.zoom * (event.deltaY < 0 ? 1.15 : 1 / 1.15) });
  }, { passive: false });
  canvas.onkeydown = (event) => {
    const change = {
      ArrowLeft: { yaw: eye.yaw + 0.15 }, ArrowRight: { yaw: eye.yaw - 0.15 }, ArrowUp: { pitch: eye.pitch - 0.15 },
      ArrowDown: { pitch: eye.pitch + 0.15 }, "+": { zoom: eye.zoom * 1.2 }, "-": { zoom: eye.zoom / 1.2 },
    }[event.key];
    if (change && !event.ctrlKey && !event.metaKey && !event.altKey) { event.preventDefault(); move(change); }
  };
  sceneChoice.onchange = () => showScene();
  fieldChoice.onchange = showField;
  root.oninput = redraw;
  new ResizeObserver(redraw).observe(canvas);
  document.addEventListener("click", ({ target }) => {
    if (!target.matches("a[data-scene]")) return;
    sceneChoice.value = target.dataset.scene;
    showScene();
  });
  showScene(root.dataset.field);
})();
