Register-ArgumentCompleter -Native -CommandName keel -ScriptBlock {
    param($typed, $command, $cursor)
    # The words between the program's name and the one at the cursor.
    $words = @(
        $command.CommandElements |
            Select-Object -Skip 1 |
            Where-Object { $_.Extent.EndOffset -lt $cursor } |
            ForEach-Object { "$_" }
    )
    # Windows PowerShell drops an empty argument, so a space goes with it.
    keel __complete @words "$typed "
}
