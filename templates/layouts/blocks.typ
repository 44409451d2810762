// Lays out the blocks of a document. Only maths that varimech has written itself is evaluated.

// Each attached file is one comment.
#let attached(name) = read(name, encoding: none).slice(2)

#let data(name) = json(attached(name))

#let picture(name, width) = image(attached(name), format: "svg", width: width * 1mm)

// A line may break at a tiny space, which unlike U+200B is not copied with the text.
// The text font's raised dot is too wide for N·m.
#let words(run) = {
  let dot = text(font: "New Computer Modern Math", "·")
  run.split("\u{200b}").map(part => part.split("·").join(dot)).join(h(0.01pt))
}

#let span(piece) = {
  if type(piece) == str {
    words(piece)
  } else if type(piece) == dictionary {
    strong(words(piece.strong))
  } else if piece.at(1) == 1 {
    eval(piece.at(0))
  } else {
    text(size: piece.at(1) * 1em, eval(piece.at(0)))
  }
}

#let spans(pieces) = pieces.map(span).join()

// Inline maths may reach into the leading, so with a large one a label's box ends at its baseline.
#let maths-label(maths, points, colour) = {
  set par(leading: 100pt, justify: false)
  set text(size: points * 1pt, bottom-edge: "baseline", fill: rgb(colour))
  eval("$" + maths + "$")
}

#let drawing(it) = block(width: it.width * 1mm, height: it.height * 1mm, breakable: false, {
  let bleed = it.bleed * 1mm
  let (width, height) = (it.width * 1mm + 2 * bleed, it.height * 1mm + 2 * bleed)
  place(top + left, dx: -bleed, dy: -bleed, image(bytes(it.svg), format: "svg", width: width, height: height))
  for (x, y, side, content) in it.labels {
    let (anchor, origin) = (left: (left, 0), centre: (center, it.width / 2), right: (right, it.width)).at(side)
    place(bottom + anchor, dx: (x - origin) * 1mm, dy: -y * 1mm, maths-label(..content))
  }
})

// What a page layout sees. It gets no function of ours, since some of them evaluate their argument.
#let layout-scope(texts, logo, qr) = (
  texts: texts,
  logo: if logo != none { picture(..logo) },
  qr: if qr != none { drawing(qr) },
)

#let writers = (
  heading: (title, level, aside) => {
    set par(justify: false)
    let title = words(title)
    let title = if level == 3 { emph(title) } else { text(size: (1.2em, 1em).at(level - 1), strong(title)) }
    if aside == "" { title } else { grid(columns: (1fr, auto), gutter: 1em, align: bottom, title, aside) }
  },
  paragraph: (pieces, ragged) => {
    set par(justify: false) if ragged
    par(spans(pieces))
  },
  equation: (maths, size, boxed, rows, long) => {
    // Rules slow down all that they cover, so they are set only where they are needed.
    set par(leading: 0.7em) if rows > 1
    let body = if size == 1 { eval(maths) } else { text(size: size * 1em, eval(maths)) }
    if long { body = { show math.equation: set block(breakable: true); body } }
    if boxed { pad(left: 2em, block(stroke: 0.6pt, inset: 0.55em, body)) } else { block(inset: (left: 2em), body) }
  },
  table: (rows, widths, size, headed) => if rows != () {
    set text(size: size * 1em)
    set par(justify: false)
    align(center, grid(
      columns: if widths == () { rows.at(0).len() } else { widths.map(width => (width + 1.2) * 1em) },
      align: left,
      inset: (x: 0.6em, y: 0.45em),
      grid.hline(stroke: 0.8pt),
      ..if headed { (grid.hline(y: 1, stroke: 0.4pt),) },
      ..rows.map(row => row.map(spans)).join(),
      grid.hline(stroke: 0.8pt),
    ))
  },
  figure: (it, size) => align(center, if size == 1 { drawing(it) } else { scale(size * 100%, reflow: true, drawing(it)) }),
  image: (name, width) => align(center, picture(name, width)),
  answer: (part, prompt, points, symbol, unit, size, widths) => grid(
    columns: (2.3em, widths.at(0) * 1em, 1fr, auto, widths.at(1) * 1em, 3.4em),
    align: (horizon, horizon, horizon + right, horizon, horizon, horizon + right),
    strong(part),
    par(justify: false, spans(prompt)),
    pad(right: 0.5em, spans(symbol)),
    rect(width: size.at(0) * 1mm, height: size.at(1) * 1mm, stroke: 0.5pt),
    pad(left: 0.5em, spans(unit)),
    points,
  ),
  space: height => block(height: height * 1mm),
  label: maths-label,
  phrase: pieces => par(justify: false, spans(pieces)),
  maths: eval,
  footer: (run, points) => text(size: points * 1pt, pad(right: 4em, words(run))),
  masthead: (source, texts, pictures) => {
    eval(source, mode: "markup", scope: (varimech: layout-scope(texts.map(words), ..pictures)))
  },
)

#let written(name, ..arguments) = writers.at(name)(..arguments)

// Styles, the page's footer among them, are part of every key in Typst's caches. Looking a text up late, in a
// `context`, keeps them the same for all students.
#let late-text(position) = context words(data("texts").at(position))

// A whole document, for Typst to break into pages.
#let flow() = {
  let gap(size) = if size == none { auto } else { size * 1em }
  let body = for (call, (above, below), sticky, breakable) in data("blocks") {
    block(width: 100%, above: gap(above), below: gap(below), sticky: sticky, breakable: breakable, written(..call))
  }
  layout-scope(range(data("texts").len()).map(late-text), ..data("pictures")) + (body: body)
}

// Everything at the top of one page, each on a background that tells where it starts and how large it is.
#let galley(background, outset) = for call in data("calls") {
  let width = if call.first() in ("label", "maths", "phrase") { auto } else { 100% }
  place(top + left, block(width: width, fill: rgb(background), outset: (right: outset, bottom: outset), written(..call)))
}
