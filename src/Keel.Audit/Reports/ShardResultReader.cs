using Keel.Audit.Discovery;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Routes.Surface;
using Keel.Audit.Rules;
using Keel.Platform.Text;

namespace Keel.Audit.Reports;

/// <summary>
/// Reads what <see cref="ShardResultWriter"/> wrote. Many reads happen inside argument lists and object initialisers.
/// C# evaluates those from left to right, so their order must match the order of the data.
/// </summary>
internal sealed class ShardResultReader(ByteReader input)
{
    public static AuditResult Unpack(byte[] packed) => new ShardResultReader(new ByteReader(packed)).ReadResult();

    private AuditResult ReadResult()
    {
        var folder = input.ReadText();
        var files = input.ReadInt();
        var lines = input.ReadLong();
        var rules = input.ReadList(ReadRule);
        var findings = input.ReadList(ReadFinding);
        var skipped = input.ReadList(ReadSkipped);
        return new AuditResult(Environment.CurrentDirectory, files, lines, rules, findings, skipped)
        {
            Folder = folder,
            Notes = ReadTexts(),
            Failures = ReadTexts(),
            LazySurface = new Lazy<AttackSurface>(PackedSurface.Read(input)),
        };
    }

    private Rule ReadRule()
    {
        var texts = new Queue<string>(ReadTexts());
        var id = texts.Dequeue();
        var title = texts.Dequeue();
        var cwe = int.Parse(texts.Dequeue());
        var severity = Enum.Parse<Severity>(texts.Dequeue());
        var precision = texts.Dequeue();
        var message = texts.Dequeue();
        var fix = texts.Dequeue();
        var pack = texts.Dequeue();
        return new Rule(id, title, cwe, severity, precision, message, fix) { Pack = pack };
    }

    private Finding ReadFinding()
    {
        var rule = ReadRule();
        var severity = (Severity)input.ReadInt();
        var place = ReadPlace();
        var fingerprint = input.ReadText();
        var flow = input.ReadList(ReadStep);
        return new Finding(rule, severity, place, fingerprint, flow)
        {
            Confidence = input.ReadConfidence(),
            OtherFingerprints = ReadTexts(),
            Suppression = ReadSuppression(),
            Verification = ReadVerification(),
            Dependency = ReadDependency(),
        };
    }

    private Suppression? ReadSuppression()
    {
        if (ReadTexts() is not [var kind, var reason])
        {
            return null;
        }

        return new Suppression(Enum.Parse<SuppressionKind>(kind), reason);
    }

    private Verification? ReadVerification()
    {
        if (ReadTexts() is not [var verdict, var reason])
        {
            return null;
        }

        return new Verification(Enum.Parse<Verdict>(verdict), reason);
    }

    private AffectedPackage? ReadDependency()
    {
        if (ReadTexts() is not [var advisory, var ecosystem, var name, var version, var fixedIn])
        {
            return null;
        }

        return new AffectedPackage(advisory, ecosystem, name, version, fixedIn.Length > 0 ? fixedIn : null);
    }

    private FlowStep ReadStep() => new(ReadPlace(), Note: input.ReadText());

    private Place ReadPlace() =>
        new(
            Path: input.ReadText(),
            Start: ReadPosition(),
            End: ReadPosition(),
            CodeExcerpt: input.ReadList(ReadFrameLine)
        );

    private TextPosition ReadPosition() => new(Line: input.ReadInt(), Column: input.ReadInt());

    private ExcerptLine ReadFrameLine() =>
        new(Number: input.ReadInt(), Text: input.ReadText(), MarkStart: input.ReadInt(), MarkLength: input.ReadInt());

    private Skipped ReadSkipped() => new(Path: input.ReadText(), (SkipReason)input.ReadInt());

    private string[] ReadTexts() => input.ReadList(input.ReadText);
}
