#include <fmt/core.h>

#include <algorithm>

#include "terms/escape.hpp"
#include "writers/drawing/drawing.hpp"

namespace tacert {

std::string tikz_of(const Automaton& automaton) {
  const Layout layout = layout_of(automaton, 10);
  // TeX cannot measure beyond 16383 points, so a larger picture is scaled down, text and all.
  double extent = 0;
  for (const Layout::Box& box : layout.locations) extent = std::max({extent, box.centre.x, box.centre.y});
  for (const Layout::Curve& curve : layout.edges) extent = std::max({extent, curve.label.x, curve.label.y});
  const double scale = std::min(1.0, 8000 / (extent + 1));
  const auto at = [&](Point point) { return fmt::format("({:.1f},{:.1f})", point.x * scale, point.y * scale); };

  std::string text = fmt::format(R"(% Compile with pdflatex, or copy the tikzpicture into a document that loads TikZ.
\documentclass{{article}}
\usepackage{{tikz}}
\newsavebox\automaton
\begin{{document}}
\begin{{lrbox}}{{\automaton}}
\begin{{tikzpicture}}[x=1pt, y=1pt, >=stealth, font=\ttfamily\small,
  every node/.style={{align=center, inner sep=0pt, scale={:.3f}}},
  location/.style={{draw, rounded corners=4pt}}, urgent/.style={{double, fill=black!8}}]
)",
                                 scale);
  for (const LocationId id : automaton.locations.ids()) {
    const Location& location = automaton.locations[id];
    const Layout::Box& box = layout.locations[id];
    text += fmt::format("\\node[location{}, minimum width={:.1f}pt, minimum height={:.1f}pt] (l{}) at {} {{{}}};\n",
                        location.urgent.is_false() ? "" : ", urgent", box.size.x, box.size.y, id.index, at(box.centre),
                        escaped_tex(caption(location)));
    if (location.initial)
      text += fmt::format("\\draw[<-] (l{}.north) -- ++(0,{:.1f}); % initial\n", id.index, 16 * scale);
  }
  for (const EdgeId id : automaton.edges.ids()) {
    const Layout::Curve& curve = layout.edges[id];
    text += "\\draw[->] " + at(curve.points.at(0));
    for (std::size_t index = 1; index + 2 < curve.points.size(); index += 3) {
      text += fmt::format(" .. controls {} and {} .. {}", at(curve.points[index]), at(curve.points[index + 1]),
                          at(curve.points[index + 2]));
    }
    text += fmt::format(" -- {};\n\\node at {} {{{}}};\n", at(curve.tip), at(curve.label),
                        escaped_tex(caption(automaton.edges[id], automaton)));
  }
  return text + R"(\end{tikzpicture}
\end{lrbox}
% The page is cut to the picture.
\hoffset=\dimexpr 10pt-1in\relax \voffset=\hoffset
\ifdefined\pdfpagewidth
  \pdfpagewidth=\dimexpr\wd\automaton+20pt\relax
  \pdfpageheight=\dimexpr\ht\automaton+\dp\automaton+20pt\relax
\fi
\shipout\hbox{\usebox\automaton}
\end{document}
)";
}

}  // namespace tacert
