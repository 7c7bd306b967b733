#include "matching/pairing.hpp"

namespace tacert {
namespace {

constexpr std::string_view receives = "_recv";
constexpr std::string_view sends = "_emit";

std::string without(std::string name, std::string_view suffix) {
  if (name.ends_with(suffix)) name.resize(name.size() - suffix.size());
  return name;
}

}  // namespace

bool is_receive(std::string_view action) { return action.ends_with(receives); }

std::string receive_for(const std::string& send) { return without(send, sends).append(receives); }

void pair_receives(Pairing& actions, Pairing::Cause cause) {
  for (const std::size_t source : actions.left_over(Side::source)) {
    const std::string& name = actions.names(Side::source)[source];
    if (!is_receive(name)) continue;
    const std::string channel = without(name, receives);
    auto send = actions.find(Side::source, channel);
    if (!send) send = actions.find(Side::source, channel + std::string(sends));
    const auto partner = send ? actions.partner(Side::source, *send) : std::nullopt;
    if (!partner) continue;
    const std::string theirs = receive_for(actions.names(Side::target)[*partner]);
    const auto target = actions.find(Side::target, theirs);
    if (target && actions.is_free(Side::target, *target) && !actions.find(Side::source, theirs))
      actions.pair(source, *target, cause);
  }
}

}  // namespace tacert
