#pragma once

#include <functional>
#include <optional>

#include "model/expr.hpp"
#include "uppaal/syntax.hpp"

// Counts the operations of a model as its calls and ranges are expanded. Counting up to the limit takes seconds, so
// a range is refused as soon as its first turns show that the others cannot fit, and a call if its text shows that.

namespace tacert::uppaal {

/// Whether a name stands for a variable in every turn.
using IsState = std::function<bool(const std::string&)>;

/// Whether `test`, which has become `formula`, depends on the state whatever the constants in it are.
bool is_always_open(const Node& test, Expr formula, const IsState& is_state);

class Expansion {
 public:
  /// While it lives, the work is such that another value of a range might skip it. No forecast counts on it.
  class Skippable {
   public:
    explicit Skippable(Expansion& expansion, bool is_so = true)
        : expansion_(expansion), sure_(is_so ? std::optional(expansion.sure()) : std::nullopt) {}
    ~Skippable() {
      if (sure_) expansion_.skippable_ = expansion_.work_ - *sure_;
    }
    Skippable(const Skippable&) = delete;
    Skippable& operator=(const Skippable&) = delete;

   private:
    Expansion& expansion_;
    std::optional<std::size_t> sure_;
  };

  /// One text, expanded `count` times.
  class Turns {
   public:
    Turns(const Expansion& expansion, std::size_t count, Offset where)
        : expansion_(expansion), left_(count), where_(where), sure_(expansion.sure()), varying_(expansion.varying_) {}

    /// After each turn.
    void forecast();

   private:
    const Expansion& expansion_;
    std::size_t left_;
    Offset where_;
    std::size_t sure_;
    std::size_t varying_;
    std::size_t cost_ = 0;
  };

  void spend(std::size_t work, Offset where) {
    work_ += work;
    require_room(0, where);
  }

  /// A range or a size may be another in the next turn, so the turns under way forecast nothing.
  void note_varying_size() { ++varying_; }

  /// For work that is sure to come.
  void require_room(std::size_t more, Offset where) const;

  /// For code with a limit of its own.
  std::size_t& work() { return work_; }

 private:
  std::size_t sure() const { return work_ - skippable_; }

  std::size_t work_ = 0;
  std::size_t skippable_ = 0;
  std::size_t varying_ = 0;
};

}  // namespace tacert::uppaal
