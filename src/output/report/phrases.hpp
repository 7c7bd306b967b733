#pragma once

#include "report/focus.hpp"
#include "writers/drawing/drawing.hpp"

// The small pieces that the reports are made of. All are plain text.

namespace tacert {

template <class Items, class Text>
std::vector<std::string> texts_of(const Items& items, const Text& text) {
  std::vector<std::string> texts(items.size());
  std::ranges::transform(items, texts.begin(), text);
  return texts;
}

/// `3/2`
std::string value_text(Cell cell, const Valuation& valuation, const Variables& variables);
/// `x=0, i=2`, for the cells in focus.
std::string values_text(const Valuation& valuation, const Variables& variables, const Focus& focus = {});
/// `l0`, or in a network `Client_0.served`
std::string location_text(const Network& network, ProcessId process, LocationId location);
/// `Client_0.served, Server.busy`, for the processes in focus.
std::string locations_text(const LocationVector& locations, const Network& network, const Focus& focus);
/// `(l0, x=0)`, with `...` at the end if something is left out.
std::string state_text(const State& state, const Network& network, const Focus& focus);
/// Those of a state, with an observed location as `P.idle`.
std::vector<std::string> labels_text(const Network& network, const LocationVector& locations);
std::size_t count_of(const SymbolicStates& states);
/// With a capital and a full stop.
std::string sentence(std::string text);
/// `a, b, c and 97 more`
std::string some_of(std::vector<std::string> parts, std::size_t most);

/// What a step changes: the locations entered, as `location_text` has them, and the values, as `x=0`. The growth of the
/// clocks in a delay is no change.
struct Changes {
  std::vector<std::string> locations;
  std::vector<std::string> values;
};
Changes changes_of(const State& before, const Step& step, const Network& network);

/// 0 for an action.
Rational duration_of(const Label& label);
/// The channel that an action stands for, or null.
const ChannelEnd* channel_end(ActionId action, const Claim& claim);
/// The first participant that sends on a channel, or null.
const Events::value_type* sender_in(const Events& action, const Claim& claim);
/// `a`, or `grant[0]?`
std::string action_text(ActionId action, const Claim& claim);
/// `a` or `wait 3/2`; in a network `P: a`, `P, Q: a` or `Server -> Client_0: grant[0]`.
std::string label_text(const Label& label, const Claim& claim);
/// ``do `a` `` or `wait 3/2`
std::string doing_text(const Label& label, const Claim& claim);
/// `[wait 3/2, a]`, and in a network `[wait 3/2; P: a]`
std::string word_text(const Word& word, const Claim& claim);
/// `model.tck:12`, and with several processes `Gate at model.tck:12, Train at model.tck:40`. Empty for what was not
/// read.
std::string place_text(OriginId origin, const Header& model);
std::string place_text(const std::vector<Origin::Part>& places, const Header& model);
/// The same for the edges of a step; of many, the first.
std::string places_text(const Step& step, const Network& network);

/// The guard or the invariant, and the update, as an UPPAAL file has them; for a product, those of its processes in a
/// row. Empty if there is no such label.
std::string condition_in(const Header& model, OriginId origin);
std::string update_in(const Header& model, OriginId origin);
/// These are also empty if a conversion has changed the label.
std::string written_invariant(const Claim& claim, Side side, ProcessId process, LocationId location);
Selection::Written written_edge(const Claim& claim, Side side, ProcessEdge id);

/// `inv of model.tck`, or `a.tck against b.tck`
std::string claim_title(const Claim& claim);

}  // namespace tacert
