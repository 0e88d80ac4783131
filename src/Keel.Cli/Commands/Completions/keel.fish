function __keel_words
    set -l typed (commandline --current-token --cut-at-cursor)
    set -l earlier (commandline --current-process --tokenize --cut-at-cursor)
    # The first word is the program's name.
    keel __complete $earlier[2..] "$typed" 2>/dev/null
end
complete --command keel --arguments '(__keel_words)'
