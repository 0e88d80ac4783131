using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Uploads;

/// <summary>
/// Finds an upload that is stored with the extension that its sender chose, where nothing checks its type.
/// </summary>
/// <remarks>
/// The solver cannot do this. For it, a name without folders is a safe path, though it may still end in <c>.php</c>
/// or <c>.html</c>. Any sign of a check counts, in the function that reads the name or in the one that stores the file.
/// Whether the check is a good one is not judged.
/// </remarks>
internal sealed partial class UploadAnalysis(CodeIndex index, ShapeReporter reporter)
{
    private const string RuleId = "unrestricted-upload";

    /// <summary>Each write costs a walk. A file with more than this is generated or bundled.</summary>
    private const int MaxWrites = 200;

    private readonly Ingredients _ingredients = new(index, call => KeepsExtension().IsMatch(call.Name));

    public static bool MayApply(string text) => SignOfUpload().IsMatch(text) && !DeclaredCheck().IsMatch(text);

    public void Run()
    {
        foreach (var write in index.Calls.Where(StoresFile).Take(MaxWrites))
        {
            if (!ChecksType(write.Term.Routine))
            {
                Check(write);
            }
        }
    }

    private static bool StoresFile(Invocation call)
    {
        // Multer's storage engine is told the name through the callback of its option "filename".
        if (call.Term.Routine.Name == "filename")
        {
            return call.Callee.Variable?.Parameter is not null;
        }

        if (call.Name == "open")
        {
            return CodeIndex.TextOf(call[1]) is ['w' or 'x', ..];
        }

        // Records are saved too, but by then the file has been stored.
        if (call.Name == "save")
        {
            return call.Arguments.Length > 0 && call.KeywordAt(0) is null;
        }

        return FileWriter().IsMatch(call.Name) || FileWriter().IsMatch($"{call.ReceiverName}.{call.Name}");
    }

    private static bool ChecksType(Routine function)
    {
        foreach (var term in function.Body.Subtree())
        {
            var isFunctionOrMember = term.IsCallee || term.Node is Member;
            if (isFunctionOrMember && TypeCheck().IsMatch(term.Name))
            {
                return true;
            }

            // A text on the left asks whether the request has a part of that name.
            if (term.Node is Binary { Operator: Operator.In } && term.Children[0].Text is null)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the value is joined to a fixed extension, or to a text that has one.</summary>
    private static bool GetsFixedExtension(Term value) =>
        value.Parent is { Node: Concat or Binary, Children: [.., { Text: { } end }] } && Extension().IsMatch(end);

    private void Check(Invocation write)
    {
        var parts = write.Arguments.SelectMany(_ingredients.Of).ToList();
        if (parts.Exists(GetsFixedExtension))
        {
            return;
        }

        var sendersName = parts.Find(part => IsSendersName(part) && !ChecksType(part.Routine));
        if (sendersName is null)
        {
            return;
        }

        var isServed = parts.Exists(part => ServedFolder().IsMatch(part.Text ?? NameOf(part)));
        var note = isServed
            ? "names a file in a folder that seems to be served"
            : "names the stored file (lowered, since nothing shows that its folder is served)";
        reporter.Report(
            RuleId,
            [(index.SiteOf(sendersName), "the sender chooses this name"), (index.SiteOf(write.Term), note)],
            isDoubtful: !isServed
        );
    }

    private bool IsSendersName(Term term) => term.Node is not Name && SendersName().IsMatch(NameOf(term));

    private string NameOf(Term term) => index.CallAt(term)?.Name ?? term.Name;

    [GeneratedRegex(
        @"[oO]riginal_?([fF]ile)?[nN]ame|getSubmittedFileName|getClient(OriginalExtension|Filename)"
            + @"|request\.files|\bUploadFile\b|FormFile|HttpPostedFile"
    )]
    private static partial Regex SignOfUpload();

    /// <summary>Checks that a framework makes before the handler runs, and Laravel's rules of validation.</summary>
    [GeneratedRegex("fileFilter|FileTypeValidator|FileAllowed|FileExtensionValidator|mimes:|mimetypes:")]
    private static partial Regex DeclaredCheck();

    [GeneratedRegex(
        "^(filename|Filename|FileName|originalname|originalFilename|originalFileName|original_filename"
            + "|getOriginalFilename|getSubmittedFileName|getClientFilename|getClientOriginal(Name|Extension))$"
    )]
    private static partial Regex SendersName();

    /// <summary>The functions that build or clean a path, and leave its end as it is.</summary>
    [GeneratedRegex(
        "^(join|resolve|combine|get|of|new|File|Path|toFile|toPath|toString|str|format|sprintf|normalize|clean"
            + "|cleanPath|base|basename|getName|getFileName|secure_filename|sanitize|extname|ext|getExtension"
            + "|getFilenameExtension|lower|toLower|toLowerCase|MapPath|getRealPath)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex KeepsExtension();

    [GeneratedRegex(
        @"^(transferTo|FileOutputStream|FileStream|SaveAs|SaveUploadedFile|storeAs|storePubliclyAs|putFileAs|moveTo"
            + @"|writeFile(Sync)?|createWriteStream|rename(Sync)?|Files\.(copy|write)|File\.(Create|binwrite|write)"
            + @"|File\.WriteAllBytes(Async)?|os\.(Create|OpenFile|WriteFile)|FileUtils\.(cp|mv))$"
    )]
    private static partial Regex FileWriter();

    [GeneratedRegex(
        @"allow|permit|valid|mime|content_?type|is_?image|^(check\w*|verify\w*|ends?_?with\??|HasSuffix|contains"
            + @"|includes?\??|in_array|has|test|(preg_|full|is)?match(es|er|String|\?)?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TypeCheck();

    [GeneratedRegex(@"\.\w{2,5}$")]
    private static partial Regex Extension();

    [GeneratedRegex(
        @"(^|[/\\])(static|public|www|wwwroot|htdocs|webapp)($|[/\\])"
            + "|^(static_folder|WebRootPath|MapPath|getRealPath|public_path)$"
    )]
    private static partial Regex ServedFolder();
}
