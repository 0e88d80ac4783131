" Nothing is concealed, so that a command or a diff is shown as it is.
if exists('b:current_syntax')
  finish
endif
let b:current_syntax = 'keel'

syntax match keelHeading /^#\{1,6} .*/
syntax match keelStrong /\*\*[^*]\+\*\*/
syntax match keelCode /`[^`]\+`/
" A cancelled reply may leave its fence open, so the next prompt also ends it.
syntax region keelCode start=/^\z(`\{3,}\)/ end=/^\z1$/ end=/^\ze❯ /
syntax sync minlines=200

highlight default link keelHeading Title
highlight default link keelCode Constant
highlight default keelStrong cterm=bold gui=bold
highlight default link KeelUser Statement
highlight default link KeelDim Comment
highlight default link KeelTool Identifier
highlight default link KeelRequest Question
highlight default link KeelWarning DiagnosticWarn
highlight default link KeelError DiagnosticError
highlight default link KeelAdded DiffAdd
highlight default link KeelRemoved DiffDelete
