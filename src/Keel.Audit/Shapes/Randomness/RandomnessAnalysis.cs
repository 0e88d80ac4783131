using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Randomness;

/// <summary>
/// Follows each weak generator of a file to the secrets that are made from it. It also lists the functions that return
/// such a value, so that <see cref="RandomHelperCalls"/> can go on in the files that call them.
/// </summary>
internal sealed class RandomnessAnalysis(CodeIndex index, ShapeReporter reporter)
{
    /// <summary>A file with more generators than this is a simulation or makes test data.</summary>
    private const int MaxGenerators = 100;

    /// <summary>The rule for a weak generator with no known use. Library models report it too.</summary>
    private const string GeneratorRuleId = "predictable-random";

    private readonly Dictionary<Routine, RandomHelper> _helpers = [];

    public RandomHelper[] Helpers => [.. _helpers.Values];

    public void FollowGenerators(string language)
    {
        foreach (var call in index.Calls.Where(call => WeakGenerators.IsWeak(call, language)).Take(MaxGenerators))
        {
            var start = new RandomValue(call.Term, [(index.SiteOf(call.Term), "a predictable generator is used")])
            {
                Form = WeakGenerators.Picks(call) ? RandomForm.Pick : RandomForm.Output,
                IsDoubtful = WeakGenerators.HasStrongGenerator(call.Term.Routine),
            };
            var flow = new RandomFlow(index, reporter);
            if (WeakGenerators.FillsArgument(call) && call[0] is { } buffer)
            {
                flow.FollowFilled(start, buffer);
            }

            flow.Follow(start);
            RecordHelpers(flow);
            ReportTextGenerator(flow, call);
        }
    }

    /// <summary>Follows the result of a call to a helper in another file.</summary>
    public void FollowHelper(Invocation call, RandomHelper helper)
    {
        var flow = new RandomFlow(index, reporter);
        flow.Follow(new RandomValue(call.Term, helper.Steps) { IsDoubtful = helper.IsDoubtful });
        RecordHelpers(flow);
    }

    private void RecordHelpers(RandomFlow flow)
    {
        foreach (var (function, value) in flow.Returned)
        {
            if (value.Form != RandomForm.Pick && function.Name.Length > 0 && function.Function!.IsPublic)
            {
                var className = (function.Class?.Node as Flow.Code.ClassNode)?.Definition.Name ?? "";
                _helpers.TryAdd(function, new RandomHelper(function.Name, className, value.Steps, value.IsDoubtful));
            }
        }
    }

    /// <summary>
    /// A function that spells a text from an alphabet is how passwords and tokens are made, so it is worth a low
    /// finding even if no caller is in sight.
    /// </summary>
    private void ReportTextGenerator(RandomFlow flow, Invocation generator)
    {
        var returnsText = flow.Returned.Exists(returned =>
            returned.Value is { Form: RandomForm.Spelt, IsDoubtful: false }
        );

        // The library models report every use of the other generators.
        var isMathRandom = generator.ReceiverName == "Math";
        if (returnsText && isMathRandom && !flow.HasReachedSecret)
        {
            reporter.ReportWithoutFlow(GeneratorRuleId, index.SiteOf(generator.Term));
        }
    }
}
