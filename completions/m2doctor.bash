# shellcheck shell=bash
# m2doctor itself says what fits. Its answer is only ever treated as text.

_m2doctor() {
  local line=${COMP_LINE:0:COMP_POINT} words offers typed head offer
  # Bash breaks words at colons and equals signs, so the line is read again, with its backslashes.
  # shellcheck disable=SC2162
  read -a words <<<"$line"
  [[ $line == *[!\\][[:space:]] ]] && words+=('')
  words=("${words[@]#[\"\']}")
  words=("${words[@]%[\"\']}")
  typed=${words[-1]}
  words=("${words[@]/#\~\//$HOME/}")
  mapfile -t offers < <("${words[0]}" --complete "${words[@]:1}" 2>/dev/null)

  COMPREPLY=()
  case ${offers[0]} in
    files) compopt -o default && return ;;
    folders) compopt -o dirnames && return ;;
    stems) compopt -o nospace ;;
  esac
  # Bash replaces only what follows the last break, or an open quote.
  local in_quotes=
  [[ ${COMP_WORDS[COMP_CWORD]} == [\"\']* ]] && in_quotes=yes
  head=
  [[ ! $in_quotes && $typed == *[:=]* && $COMP_WORDBREAKS == *:* ]] && head=${typed%"${typed##*[:=]}"}
  for offer in "${offers[@]:1}"; do
    offer=${offer%%$'\t'*}
    offer=${offer#"$head"}
    if [[ ! $in_quotes ]]; then
      printf -v offer %q "$offer"
    elif [[ $offer == *[\"\'\`\$\\!]* ]]; then
      continue
    fi
    COMPREPLY+=("$offer")
  done
}

complete -F _m2doctor m2doctor
