using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Backtracking.Matching;

/// <summary>
/// A pattern compiled to instructions. Each group has two registers, for its start and end. Each repeat has two more,
/// for its count and for the start of its current iteration.
/// </summary>
internal sealed class RegexProgram
{
    private const int RegistersEach = 2;

    private readonly HashSet<Range> _rememberedLoops;

    public RegexProgram(ParsedRegex regex, LoopMemory memory)
    {
        _rememberedLoops = [.. RememberedLoops.In(regex.Root, memory).Select(loop => loop.Source)];
        RegisterCount = regex.Groups.Length * RegistersEach;
        Compile(regex.Root, isBackward: false);
        Add(new Instruction(OpCode.Accept, regex.Root));
    }

    public List<Instruction> Instructions { get; } = [];

    public int RegisterCount { get; private set; }

    private static int RegisterOfGroup(int number) => (number - 1) * RegistersEach;

    private void Compile(RegexNode node, bool isBackward)
    {
        switch (node)
        {
            case Character:
                Add(new Instruction(OpCode.Take, node) { IsBackward = isBackward });
                break;
            case Anchor:
                Add(new Instruction(OpCode.Assert, node));
                break;
            case Backreference reference:
                var register = RegisterOfGroup(reference.Number);
                Add(new Instruction(OpCode.TakeCaptured, node) { Register = register, IsBackward = isBackward });
                break;
            case Sequence sequence:
                foreach (var item in isBackward ? Enumerable.Reverse(sequence.Items) : sequence.Items)
                {
                    Compile(item, isBackward);
                }

                break;
            case Alternation alternation:
                CompileAlternation(alternation, isBackward);
                break;
            case Repeat repeat:
                CompileRepeat(repeat, isBackward);
                break;
            case CaptureGroup group:
                CompileGroup(group, isBackward);
                break;
            case Lookaround lookaround:
                CompileBody(lookaround, lookaround.IsBehind);
                break;
            case AtomicGroup:
                CompileBody(node, isBackward);
                break;
        }
    }

    private void CompileAlternation(Alternation alternation, bool isBackward)
    {
        List<Instruction> jumpsToEnd = [];
        foreach (var branch in alternation.Branches[..^1])
        {
            var fork = Add(new Instruction(OpCode.Fork, alternation));
            Compile(branch, isBackward);
            jumpsToEnd.Add(Add(new Instruction(OpCode.Jump, alternation)));
            fork.Target = Instructions.Count;
        }

        Compile(alternation.Branches[^1], isBackward);
        foreach (var jump in jumpsToEnd)
        {
            jump.Target = Instructions.Count;
        }
    }

    private void CompileRepeat(Repeat repeat, bool isBackward)
    {
        var counter = RegisterCount;
        RegisterCount += RegistersEach;
        Add(new Instruction(OpCode.StartLoop, repeat) { Register = counter });

        var head = Instructions.Count;
        var hasMemory = _rememberedLoops.Contains(repeat.Source);
        var loop = Add(new Instruction(OpCode.Loop, repeat) { Register = counter, HasMemory = hasMemory });
        Add(new Instruction(OpCode.StartIteration, repeat) { Register = counter });
        Compile(repeat.Body, isBackward);
        Add(new Instruction(OpCode.EndIteration, repeat) { Register = counter, Target = head });
        loop.Target = Instructions.Count;
    }

    private void CompileGroup(CaptureGroup group, bool isBackward)
    {
        var start = RegisterOfGroup(group.Number);
        var end = start + 1;
        Add(new Instruction(OpCode.Save, group) { Register = isBackward ? end : start });
        Compile(group.Body, isBackward);
        Add(new Instruction(OpCode.Save, group) { Register = isBackward ? start : end });
    }

    private void CompileBody(RegexNode group, bool isBackward)
    {
        var run = Add(new Instruction(OpCode.RunBody, group));
        Compile(group.Children[0], isBackward);
        Add(new Instruction(OpCode.EndBody, group));
        run.Target = Instructions.Count;
    }

    private Instruction Add(Instruction instruction)
    {
        Instructions.Add(instruction);
        return instruction;
    }
}
