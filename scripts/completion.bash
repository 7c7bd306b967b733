# shellcheck shell=bash
# Bash completion for tacert. The flags come from the program's own help.

_tacert() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} command=${COMP_WORDS[1]} choices
  local conversions="inv urg pur inv-original urg-original"
  local commands="diff certify transform compare equiv refines semantics convert paper theorems recheck hunt help"
  local listed="" # the finished items of a list with commas
  if ((COMP_CWORD == 1)); then
    choices="$commands --help --version"
  elif [[ $word == -* ]]; then
    choices=$("${COMP_WORDS[0]}" "$command" --help 2>/dev/null | sed '/^Examples/,$d' | grep -oE -- '--[a-z-]+' | sort -u)
  else
    case $previous in
      help) choices=$commands ;;
      certify) choices="all $conversions" ;;
      transform) choices=$conversions ;;
      hunt) choices="same $conversions" ;;
      --format) choices="tchecker uppaal" ;;
      --with | --without)
        choices=$("${COMP_WORDS[0]}" hunt --help 2>/dev/null | sed '1,/^Features:/d')
        [[ $word == *,* ]] && listed=${word%,*},
        ;;
      --scope) choices="reachable all" ;;
      --source-semantics | --target-semantics) choices="baseline permissive strict" ;;
      --solver) choices="cvc5 z3" ;;
      *) return ;; # bash then offers file names
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -P "$listed" -W "$choices" -- "${word#"$listed"}")
}

complete -o default -F _tacert tacert
