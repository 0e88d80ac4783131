using Keel.Audit.Rules;

namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// One entry of a model file: the functions that it matches, the conditions under which it applies, and its effects. An
/// entry may have several effects. Each <c>ulong</c> property is a bit set of <see cref="SinkKinds"/>, and "kinds"
/// below means kinds of sink.
/// </summary>
internal sealed class LibraryModel
{
    /// <summary>Patterns for the end of an <see cref="ApiPath"/>, with their braces not yet expanded.</summary>
    public required string[] Patterns { get; init; }

    /// <summary>Whether the user wrote it. Such a model also applies to functions of the scanned program.</summary>
    public bool IsCustom { get; init; }

    /// <summary>If set, the result is untrusted input of this kind.</summary>
    public InputKind? Source { get; init; }

    /// <summary>If <see cref="Source"/> is <see cref="InputKind.Sensitive"/>, what the data is.</summary>
    public SensitiveKind Data { get; init; }

    /// <summary>The kinds that the input of <see cref="Source"/> cannot attack, whatever is done to it.</summary>
    public ulong HarmlessFor { get; init; }

    /// <summary>The rule that is reported when input reaches the operands.</summary>
    public Rule? Sink { get; init; }

    /// <summary>The bit of <see cref="Sink"/>'s kind.</summary>
    public ulong SinkKind { get; init; }

    /// <summary>The rules that may be reported when sensitive data reaches the operands.</summary>
    public Rule[] ExposureRules { get; init; } = [];

    /// <summary>Whether it is a sink at which only sensitive data matters, such as a log.</summary>
    public bool IsOutlet => SinkKind == SinkKinds.Exposure;

    /// <summary>
    /// Whether the sink checks only the operand itself, and ignores input in the operand's fields or elements.
    /// </summary>
    public bool IsShallow { get; init; }

    /// <summary>If set, the operands form a command line, and the sink checks only these words of it.</summary>
    public CommandWords Words { get; init; }

    /// <summary>The rule that is reported whenever the conditions are met, even if no input reaches the call.</summary>
    public Rule? Reports { get; init; }

    /// <summary>The kinds that the result is safe for.</summary>
    public ulong Sanitizes { get; init; }

    /// <summary>Whether <see cref="Sanitizes"/> also applies where the member is read and not called.</summary>
    public bool IsProperty { get; init; }

    /// <summary>
    /// How many of the call's results hold its data, where a call may return several. The others are errors.
    /// </summary>
    public int DataResults { get; init; } = 1;

    /// <summary>The kinds that the checked value is safe for if the result is true.</summary>
    public ulong SafeIfTrue { get; init; }

    /// <summary>The kinds that the checked value is safe for if the result is false.</summary>
    public ulong SafeIfFalse { get; init; }

    /// <summary>The kinds that the checked value is safe for if the call returns at all.</summary>
    public ulong Validates { get; init; }

    /// <summary>A check counts only for data that is already safe for these kinds.</summary>
    public ulong Requires { get; init; }

    /// <summary>
    /// The kinds for which checking the result makes the original value safe. For example, checking a URL's host makes
    /// the whole URL safe.
    /// </summary>
    public ulong Decides { get; init; }

    /// <summary>Whether the result is the operands joined into one path or text, with the first as its base.</summary>
    public bool Joins { get; init; }

    /// <summary>Whether its sanitizing and its checks are only guesses, which lower a finding but keep it.</summary>
    public bool IsGuess { get; init; }

    public Guard Guard { get; init; }

    public Operation Does { get; init; }

    /// <summary>How the function compiles or matches a regular expression, if it does.</summary>
    public RegexUse? Regex { get; init; }

    /// <summary>How the function uses a database. A model that has this has no other effect.</summary>
    public StoreUse? Store { get; init; }

    /// <summary>How the function loads or renders a template, if it does.</summary>
    public TemplateUse? Template { get; init; }

    /// <summary>An extra API path for the result, so that models of that path also match it.</summary>
    public string? Type { get; init; }

    /// <summary>
    /// An API path that the call adds to its receiver, so that models of that path match the receiver afterwards.
    /// </summary>
    public string? Tags { get; init; }

    /// <summary>
    /// Whether <see cref="Tags"/> goes to the object that the receiver was taken from, such as <c>w</c> in
    /// <c>w.Header().Set(…)</c>.
    /// </summary>
    public bool TagsOwner { get; init; }

    /// <summary>Whether the model has an effect only when untrusted input is involved.</summary>
    public bool NeedsInput =>
        this
            is {
                Source: null,
                Reports: null,
                Does: Operation.None,
                Type: null,
                Tags: null,
                Regex: null,
                Template: null
            };

    /// <summary>
    /// The operands listed under <c>at</c>. If this is null, each effect uses its own default operands.
    /// </summary>
    public OperandPosition[]? Operands { get; init; }

    /// <summary>The model applies only if all of these hold.</summary>
    public Condition[] When { get; init; } = [];

    /// <summary>The model applies only if none of these holds.</summary>
    public Condition[] Unless { get; init; } = [];
}
