// Lays out a Sheet (sheet.py) on two A4 pages. Every row takes one line, and rows close up on a full page.
#let sheet = json(bytes(sys.inputs.sheet))
#let (navy, muted, rule, wash, loss) = ("#14375e", "#5d6b7a", "#dde2e9", "#f3f5f8", "#a8322d").map(rgb)

// Cut with an ellipsis until it fits so many lines of the space that it is in.
#let fitted(words, lines: 1) = layout(space => {
  let room = measure(range(lines).map(_ => "X").join("\n")).height + 2pt
  let longest-word(words) = calc.max(..words.split(" ").map(word => measure(word).width))
  let fits(words) = if lines == 1 { measure(words).width <= space.width } else {
    measure(words, width: space.width).height <= room and longest-word(words) <= space.width
  }
  if fits(words) { return words }
  let letters = words.clusters()
  let cut(count) = letters.slice(0, count).sum(default: "").trim(at: end) + "…"
  let (low, high) = (0, letters.len())
  while high - low > 1 {
    let middle = calc.quo(low + high, 2)
    if fits(cut(middle)) { low = middle } else { high = middle }
  }
  cut(low)
})

#let signed(value) = if value.starts-with("−") { text(fill: loss, value) } else { value }

// A number is never cut or broken. It gets smaller until it fits.
#let shrunk(body) = layout(space => text(size: 1em * calc.min(1, space.width / calc.max(measure(body).width, 1pt)), box(body)))

#let section(title, detail) = block(
  width: 100%, stroke: (bottom: 0.9pt + navy), inset: (bottom: 3.5pt), below: 1pt,
  grid(
    columns: (auto, 1fr), column-gutter: 6pt, align: bottom,
    heading(level: 2, title), text(size: 8pt, fill: muted, fitted(detail)),
  ),
)

#let bar(value, values) = {
  let (low, high) = (calc.min(0, ..values), calc.max(0, ..values))
  let share(length) = length / calc.max(high - low, 1e-12) * 100%
  block(width: 100%, height: 5.5pt, place(
    left, dx: share(calc.min(value, 0) - low),
    rect(width: share(calc.abs(value)), height: 5.5pt, fill: if value < 0 { loss } else { navy }),
  ))
}

#let table-of(shown, padding) = layout(space => {
  let has-bars = shown.bars != ()
  let count = shown.rows.first().len() - 1
  let gap = if shown.is_spread { 2pt } else if count > 4 { 16pt } else { 8pt }
  let lines = if shown.head == () { shown.rows } else { (shown.head, ..shown.rows) }
  let widths = range(count).map(n => calc.max(..lines.map(cells => measure(cells.at(n + 1)).width)))
  let (needed, room) = if shown.is_spread {
    (calc.max(..widths), space.width / (count + 1) - gap)
  } else {
    (widths.sum(default: 1pt), 0.8 * space.width - count * gap)
  }
  let size = 1em * calc.min(1, room / needed)
  let line(cells, middle) = (
    fitted(cells.first()), ..if has-bars { (middle,) }, ..cells.slice(1).map(cell => text(size: size, box(signed(cell)))),
  )
  let head = if shown.head != () { line(shown.head, []).map(text.with(size: 8pt, fill: muted)) }
  let weighted(cells, name) = if name == "Total" { cells.map(text.with(weight: "semibold")) } else { cells }
  table(
    columns: (1fr, ..if has-bars { (if count > 3 { 1fr } else { 0.45fr },) }, ..(if shown.is_spread { 1fr } else { auto },) * count),
    align: (column, _) => horizon + if column == 0 { left } else { right },
    inset: (column, _) => (left: if column == 0 or shown.is_spread { 0pt } else { gap }, right: 0pt, y: padding),
    stroke: (_, _) => (bottom: 0.4pt + rule),
    ..if head != none { (table.header(..head),) },
    ..shown.rows.enumerate().map(((n, cells)) => weighted(
      line(cells, if has-bars { bar(shown.bars.at(n), shown.bars) }), cells.first(),
    )).flatten(),
  )
})

#let show-table(shown, padding) = {
  section(shown.title, shown.detail)
  if shown.rows == () { block(above: 6pt, text(fill: muted, shown.empty)) } else { table-of(shown, padding) }
}

#let show-rows(rows, padding) = for tables in rows {
  block(above: 3 * padding + 4pt, breakable: false, grid(
    columns: (1fr,) * tables.len(), column-gutter: 18pt, ..tables.map(shown => show-table(shown, padding)),
  ))
}

// A page's content, with the most padding in its rows that still fits. Its height is linear in the padding.
#let filling(content-with) = layout(space => {
  let (least, most) = (1.3pt, 4.4pt)
  let height(padding) = measure(content-with(padding), width: space.width).height
  let over = height(most) - space.height + 2pt
  content-with(if over <= 0pt { most } else {
    calc.max(least, most - (most - least) * (over / calc.max(height(most) - height(least), 1pt)))
  })
})

#set document(title: sheet.title + ", " + sheet.day)
#set text(font: "Libertinus Serif", size: 9pt, fill: rgb("#1c2733"), number-width: "tabular", ligatures: false)
#show heading.where(level: 1): set text(size: 20pt, fill: navy)
#show heading.where(level: 2): set text(size: 10.5pt, fill: navy)
#set par(leading: 0.5em)
#set page(
  paper: "a4",
  margin: (x: 15mm, top: 17mm, bottom: 19mm),
  header: text(size: 8.5pt, fill: muted, grid(
    columns: (1fr, auto), column-gutter: 18pt,
    context if here().page() == 1 [Factsheet] else { fitted(sheet.title) },
    [#if sheet.is_synthetic [*Synthetic data* · ]As of #sheet.day],
  )),
  footer: text(size: 7.5pt, fill: muted, grid(
    columns: (1fr, auto), column-gutter: 18pt,
    sheet.independence, context counter(page).display("1 / 1", both: true),
  )),
)

#let top = {
  heading(level: 1, fitted(sheet.title, lines: 2))
  block(above: 9pt, text(size: 9.5pt, fill: muted, fitted(sheet.description.join(" · "), lines: 2)))
  if sheet.warnings != () {
    block(
      width: 100%, above: 7pt, below: 0pt, inset: (x: 7pt, y: 4.5pt), fill: rgb("#fdf6e4"), stroke: (left: 2pt + rgb("#c28a1e")),
      text(size: 8.5pt, fill: rgb("#5f4410"), stack(spacing: 5pt, ..sheet.warnings)),
    )
  }
  block(above: 9pt, grid(
    columns: (1fr,) * sheet.figures.len(), column-gutter: 1pt, fill: wash, inset: (left: 6pt, right: 2pt, y: 7pt),
    ..sheet.figures.map(((name, value)) => stack(
      spacing: 6pt, text(size: 8pt, fill: muted, name), text(size: 14pt, weight: "semibold", fill: navy, shrunk(signed(value))),
    )),
  ))
  block(above: 14pt, {
    section(sheet.chart_title, "")
    block(above: 6pt, image(bytes(sys.inputs.chart), format: "svg", width: 100%, alt: sheet.chart_title))
  })
}
#let notes = block(above: 14pt, breakable: false, text(size: 8pt, fill: muted, sheet.notes.join(" ")))

#if sheet.second_page.len() > 1 {
  filling(padding => top + show-rows(sheet.first_page, padding))
  pagebreak()
  filling(padding => show-rows(sheet.second_page, padding) + notes)
} else {
  // A second page that is one table follows on, where there is room.
  top + show-rows(sheet.first_page + sheet.second_page, 3.4pt) + notes
}
