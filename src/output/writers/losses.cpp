#include "writers/losses.hpp"

#include <fmt/core.h>

#include "uppaal/extras.hpp"

namespace tacert {

void warn_of_losses(const Header& model, const Warn& warn) {
  if (!model.uppaal_extras) return;
  for (const auto& [kind, all] : model.uppaal_extras->ignored) {
    warn(located(model.file, all.at(0).position,
                 fmt::format("warning: the {} are lost in the written model, so do not use it for statistical queries",
                             plural_of(kind))));
  }
}

}  // namespace tacert
