# m2doctor itself says what fits. Its answer is only ever treated as text.

function __m2doctor_offers
    set -l words (commandline --current-process --tokenize --cut-at-cursor | string replace --regex '^~/' $HOME/)
    set -l token (commandline --current-token --cut-at-cursor)
    set -l typed (string unescape -- "$token")
    set -l offers ($words[1] --complete $words[2..] "$typed" 2>/dev/null)
    switch "$offers[1]"
        case files
            __fish_complete_path "$token"
        case folders
            __fish_complete_directories "$token"
        case stems
            # Fish puts no space after a colon.
            string replace --regex '$' : -- $offers[2..] | string match --invert -- "$typed:"
        case words
            string join \n -- $offers[2..]
    end
end

complete --command m2doctor --no-files --arguments '(__m2doctor_offers)'
