#include "report/html.hpp"

#include "terms/escape.hpp"

namespace tacert {
namespace {

constexpr const char* page_head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 16px/1.45 system-ui, sans-serif; color: #1b1b1b; background: #fff; max-width: 1180px; margin: 0 auto; padding: 12px 20px 40px; }
h1 { font-size: 1.45em; margin: .6em 0 .1em; overflow-wrap: anywhere; }
h2 { font-size: 1.15em; margin: 1.3em 0 .4em; }
section + section { border-top: 3px solid #ddd; margin-top: 2.5em; }
.quiet, figcaption { color: #555; font-size: .92em; }
p { margin: .4em 0; }
.banner { border-left: 6px solid; border-radius: 4px; padding: 8px 14px; margin: 12px 0; overflow-wrap: anywhere; }
.banner.proved { border-color: #2e7d32; background: #edf7ed; }
.banner.refuted { border-color: #c62828; background: #fdf0f0; }
.banner.unknown, .banner.warnings { border-color: #b45f06; background: #fff6e8; }
.banner ul { margin: .3em 0; }
b.proved { color: #2e7d32; } b.refuted { color: #c62828; } b.unknown { color: #b45f06; }
.sides { display: flex; flex-wrap: wrap; gap: 16px; } /* wide drawings go one below the other */
.sides figure { flex: 1 1 auto; box-sizing: border-box; min-width: min(340px, 100%); max-width: 100%; }
.sides figcaption, .sides p { width: 0; min-width: 100%; }
figure { margin: 0; border: 1px solid #ddd; border-radius: 4px; padding: 8px 12px; min-width: 0; overflow-wrap: anywhere; }
.drawing { overflow-x: auto; width: calc(var(--width) * 1px); min-width: 100%; max-width: 100%; }
.drawing svg { display: block; margin: 8px auto 0; height: auto; width: 100%; min-width: calc(var(--width) * 1px); max-width: calc(var(--width) * 1pt); }
.pair { flex-wrap: nowrap; } .pair figure { flex: 1 1 0; min-width: 0; } .pair .drawing { width: 100%; }
.pair .drawing svg { min-width: calc(var(--width) * .7px); }
.edits table { table-layout: fixed; margin-bottom: 6px; } .edits td:first-child { width: 5em; } .edits figure { background: #fff; margin-top: 8px; }
.plot svg { width: 100%; font-size: 12px; }
.chart svg { display: block; max-width: 100%; margin: 0 auto 6px; font-size: 13px; }
.key { border-left: 14px solid; padding: 0 12px 0 5px; white-space: nowrap; }
.scroll { overflow: auto; max-height: 26em; display: flex; flex-direction: column-reverse; } /* opens at its end */
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; vertical-align: top; padding: 3px 10px; border-bottom: 1px solid #e4e4e4; }
th { position: sticky; top: 0; background: #f4f4f4; }
td:first-child { white-space: nowrap; }
tr.failing { background: #ffdede; }
code, pre { font: .9em ui-monospace, monospace; }
pre { white-space: pre-wrap; overflow-wrap: anywhere; background: #f6f6f6; padding: 8px; margin: 4px 0; }
summary { cursor: pointer; color: #1565c0; font-size: .92em; }
</style>
)";

}  // namespace

std::string html_page(const std::string& title, const std::string& body) {
  return page_head + ("<title>" + escaped_markup(title) + "</title>\n</head>\n<body>\n") + body + "</body>\n</html>\n";
}

}  // namespace tacert
