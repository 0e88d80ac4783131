function __keel_words
    set -l typed (commandline --current-token --cut-at-cursor)
    keel __complete (commandline --current-process --tokenize --cut-at-cursor)[2..] "$typed" 2>/dev/null
end
complete --command keel --arguments '(__keel_words)'
