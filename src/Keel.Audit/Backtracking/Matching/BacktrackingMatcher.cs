using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Backtracking.Matching;

/// <summary>How a run of the matcher ended.</summary>
/// <param name="Matches">Where each match is, from left to right.</param>
/// <param name="Steps">The instructions that it carried out. It exceeds the limit if the run was cut short.</param>
internal readonly record struct MatchOutcome(List<Range> Matches, int Steps)
{
    public bool IsMatch => Matches.Count > 0;
}

/// <summary>
/// Matches as a backtracking engine does, and counts its steps. At each choice it notes the other way on a stack. On a
/// failure it resumes at the latest choice, and undoes the writes to registers that were made since.
/// </summary>
internal sealed class BacktrackingMatcher(ParsedRegex regex, RegexEngine engine, MatchMode mode, LoopMemory memory)
{
    /// <summary>An unset register, or in place of a position or an instruction, a failure.</summary>
    private const int None = -1;

    private readonly RegexProgram _program = new(regex, memory);
    private readonly Stack<Choice> _choices = [];
    private readonly Stack<(int Register, int OldValue)> _undoLog = [];

    /// <summary>The loops with a memory, each with a position from which another iteration has failed.</summary>
    private readonly HashSet<(int Loop, int Position)> _failures = [];

    private int[] _registers = [];
    private int[] _text = [];
    private int _position;
    private int _steps;
    private int _stepLimit;

    /// <param name="text">Code points.</param>
    public MatchOutcome Run(int[] text, int stepLimit)
    {
        _text = text;
        _steps = 0;
        _stepLimit = stepLimit;
        _registers = new int[_program.RegisterCount];
        Array.Fill(_registers, None);
        _undoLog.Clear();
        _failures.Clear();

        List<Range> matches = [];
        var lastStart = mode is MatchMode.First or MatchMode.All ? text.Length : 0;
        var start = 0;
        while (start <= lastStart && _steps <= stepLimit)
        {
            var end = RunFrom(first: 0, start);
            if (end != None)
            {
                matches.Add(start..end);
                if (mode != MatchMode.All)
                {
                    break;
                }

                _failures.Clear();
            }

            UndoTo(height: 0);
            start = Math.Max(start + 1, end);
        }

        return new MatchOutcome(matches, _steps);
    }

    /// <summary>Runs the pattern or a body. Returns the position at which it ends, or <see cref="None"/>.</summary>
    private int RunFrom(int first, int position)
    {
        var outerChoices = _choices.Count;
        var next = first;
        _position = position;
        while (next != None && _steps <= _stepLimit)
        {
            _steps++;
            var instruction = _program.Instructions[next];
            if (IsSuccess(instruction))
            {
                DropChoicesTo(outerChoices);
                return _position;
            }

            next = Execute(instruction, next);
            if (next == None && _choices.Count > outerChoices)
            {
                next = Resume(_choices.Pop());
            }
        }

        DropChoicesTo(outerChoices);
        return None;
    }

    private bool IsSuccess(Instruction instruction) =>
        instruction.Code switch
        {
            OpCode.EndBody => true,
            OpCode.Accept => mode != MatchMode.Whole || _position == _text.Length,
            _ => false,
        };

    /// <summary>Returns the index of the instruction to carry out next, or <see cref="None"/>.</summary>
    private int Execute(Instruction instruction, int index)
    {
        var following = index + 1;
        switch (instruction.Code)
        {
            case OpCode.Take:
                return TryTake(instruction) ? following : None;
            case OpCode.Assert:
                return Holds(((Anchor)instruction.Node).Kind) ? following : None;
            case OpCode.TakeCaptured:
                return TryTakeCaptured(instruction) ? following : None;
            case OpCode.RunBody:
                return TryRunBody(instruction.Node, following) ? instruction.Target : None;
            case OpCode.Fork:
                _choices.Push(new Choice(instruction.Target, _position, _undoLog.Count, RememberingLoop: None));
                return following;
            case OpCode.Jump:
                return instruction.Target;
            case OpCode.Save:
                Write(instruction.Register, _position);
                return following;
            case OpCode.StartLoop:
                Write(instruction.Register, 0);
                return following;
            case OpCode.Loop:
                return ChooseIteration(instruction, index);
            case OpCode.StartIteration:
                Write(instruction.Register, _registers[instruction.Register] + 1);
                Write(instruction.Register + 1, _position);
                return following;
            case OpCode.EndIteration:
                return EndIteration(instruction, following);
            default:
                // The pattern has ended, but the text has not.
                return None;
        }
    }

    private bool TryTake(Instruction instruction)
    {
        var character = CharacterAt(instruction.IsBackward ? _position - 1 : _position);
        _position += instruction.IsBackward ? -1 : 1;
        return ((Character)instruction.Node).Set.Contains(character);
    }

    private bool TryTakeCaptured(Instruction instruction)
    {
        var start = _registers[instruction.Register];
        var length = _registers[instruction.Register + 1] - start;
        if (start == None || length < 0)
        {
            return engine.UnsetGroupsMatchEmpty;
        }

        var from = instruction.IsBackward ? _position - length : _position;
        if (from < 0 || from + length > _text.Length)
        {
            return false;
        }

        var equalLength = _text.AsSpan(from, length).CommonPrefixLength(_text.AsSpan(start, length));
        _steps += equalLength;
        _position = instruction.IsBackward ? from : from + length;
        return equalLength == length;
    }

    private bool TryRunBody(RegexNode group, int first)
    {
        var start = _position;
        var undoHeight = _undoLog.Count;
        var end = RunFrom(first, start);
        if (group is not Lookaround lookaround)
        {
            return end != None;
        }

        _position = start;
        if (lookaround.IsNegative)
        {
            UndoTo(undoHeight);
            return end == None;
        }

        return end != None;
    }

    private int ChooseIteration(Instruction loop, int index)
    {
        var repeat = (Repeat)loop.Node;
        var count = _registers[loop.Register];
        var body = index + 1;
        if (count < repeat.Min)
        {
            return body;
        }

        if (count >= repeat.Max || (loop.HasMemory && _failures.Contains((index, _position))))
        {
            return loop.Target;
        }

        var otherWay = repeat.IsLazy ? body : loop.Target;
        _choices.Push(new Choice(otherWay, _position, _undoLog.Count, loop.HasMemory ? index : None));
        return repeat.IsLazy ? loop.Target : body;
    }

    private int EndIteration(Instruction instruction, int afterLoop)
    {
        var wasEmpty = _registers[instruction.Register + 1] == _position;
        var wasOptional = _registers[instruction.Register] > ((Repeat)instruction.Node).Min;
        if (wasEmpty && wasOptional)
        {
            return engine.RejectsEmptyIterations ? None : afterLoop;
        }

        return instruction.Target;
    }

    private bool Holds(AnchorKind kind)
    {
        var previous = CharacterAt(_position - 1);
        var next = CharacterAt(_position);
        return kind switch
        {
            AnchorKind.TextStart => previous == None,
            AnchorKind.LineStart => previous == None || regex.LineBreaks.Contains(previous),
            AnchorKind.TextEnd => next == None,
            AnchorKind.LastLineEnd => next == None || (next == '\n' && _position == _text.Length - 1),
            AnchorKind.LineEnd => next == None || regex.LineBreaks.Contains(next),
            AnchorKind.WordBoundary => regex.WordCharacters.Contains(previous) != regex.WordCharacters.Contains(next),
            _ => regex.WordCharacters.Contains(previous) == regex.WordCharacters.Contains(next),
        };
    }

    private int CharacterAt(int position) => position >= 0 && position < _text.Length ? _text[position] : None;

    private int Resume(Choice choice)
    {
        if (choice.RememberingLoop != None)
        {
            _failures.Add((choice.RememberingLoop, choice.Position));
        }

        UndoTo(choice.UndoHeight);
        _position = choice.Position;
        return choice.Instruction;
    }

    private void Write(int register, int value)
    {
        _undoLog.Push((register, _registers[register]));
        _registers[register] = value;
    }

    private void UndoTo(int height)
    {
        while (_undoLog.Count > height)
        {
            var (register, oldValue) = _undoLog.Pop();
            _registers[register] = oldValue;
        }
    }

    private void DropChoicesTo(int count)
    {
        while (_choices.Count > count)
        {
            _choices.Pop();
        }
    }

    /// <summary>A way that has not been tried yet.</summary>
    /// <param name="RememberingLoop">The loop that made the choice, if it has a memory.</param>
    private readonly record struct Choice(int Instruction, int Position, int UndoHeight, int RememberingLoop);
}
