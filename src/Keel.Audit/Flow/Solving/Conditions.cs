using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>Tests the conditions of a library model on the operands of a call.</summary>
internal static class Conditions
{
    public static bool Hold(LibraryModel model, Invocation call)
    {
        foreach (var condition in model.When)
        {
            if (!Holds(condition, call))
            {
                return false;
            }
        }

        foreach (var condition in model.Unless)
        {
            if (Holds(condition, call))
            {
                return false;
            }
        }

        return true;
    }

    private static bool Holds(Condition condition, Invocation call)
    {
        foreach (var argument in call.In(condition.Positions))
        {
            if (condition.HoldsFor(new Operand(argument.Value)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Answers the questions of a condition about one of the solver's values.</summary>
    private readonly struct Operand(Value value) : IOperand
    {
        public string Text => TextOf(value);

        public int ReferentCount => value.Referents.Length;

        public ReferentKind KindOf(int referent) =>
            value.Referents[referent] switch
            {
                ApiPath => ReferentKind.Library,
                HeapObject { IsList: true } => ReferentKind.List,
                HeapObject { IsContainer: true } => ReferentKind.Map,
                HeapObject => ReferentKind.Object,
                _ => ReferentKind.Function,
            };

        public string NameOf(int referent) =>
            value.Referents[referent] switch
            {
                ApiPath path => path.FullName,
                ClassObject type => type.Definition.Name,
                HeapObject { Class: { } type } => type.Definition.Name,
                _ => "",
            };

        public string ItemTextOf(int referent, int index) =>
            TextOf(ObjectAt(referent).Find(index.ToString())?.Value ?? Value.Unknown);

        public IEnumerable<string> KeysOf(int referent) => ObjectAt(referent).Cells.Select(entry => entry.Name);

        public IEnumerable<string> FlagsOf(int referent) =>
            ObjectAt(referent)
                .Cells.SelectMany(entry => entry.Item.Value?.Referents ?? [])
                .OfType<ApiPath>()
                .Where(path => path.IsFlag)
                .Select(path => path.Name);

        private HeapObject ObjectAt(int referent) => (HeapObject)value.Referents[referent];

        private static string TextOf(Value value) =>
            value.Text ?? value.Shape ?? (value.Constant is null ? Value.GapText : "null");
    }
}
