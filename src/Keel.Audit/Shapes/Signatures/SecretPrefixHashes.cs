using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Signatures;

/// <summary>
/// Finds a signature that is made as <c>hash(secret + message)</c>. The result of MD5, SHA-1, SHA-256 and SHA-512 is
/// their whole state, so whoever has one signature can go on hashing, and sign a longer message. The secret and the
/// purpose are both known by their names.
/// </summary>
internal sealed partial class SecretPrefixHashes(CodeIndex index, ShapeReporter reporter)
{
    private const string RuleId = "hash-used-as-mac";

    private readonly Ingredients _ingredients = new(index, call => Encoder().IsMatch(call.Name));

    public static bool MayApply(string text) => SignOfHash().IsMatch(text) && SignOfSecret().IsMatch(text);

    public void Run()
    {
        foreach (var call in index.Calls.Where(IsExtendableHash).Where(MakesSignature))
        {
            var message = _ingredients.Of(call.Arguments[^1]).FirstOrDefault(IsJoined);
            if (message is not null && StartsWithSecret(message))
            {
                reporter.Report(
                    RuleId,
                    index.SiteOf(call.Term),
                    "hashes what is named as a secret, and then a message"
                );
            }
        }
    }

    private static bool IsJoined(Term term) => term.Node is Concat or Binary { Operator: Operator.Add };

    /// <summary>A secret at the end as well leaves nothing to extend.</summary>
    private static bool StartsWithSecret(Term message)
    {
        var names = message.Subtree().Select(term => term.Name).Where(name => name.Length > 0);
        var first = message;

        // The first part of a call is its function, whose name may be that of the secret.
        while ((IsJoined(first) || first.Node is Call) && first.Children.Length > 0)
        {
            first = first.Children[0];
        }

        return Secret().IsMatch(first.Name) && names.Count(Secret().IsMatch) == 1;
    }

    private static bool MakesSignature(Invocation call)
    {
        var assignment = call.Term.Ancestry().FirstOrDefault(term => term.Node is Assign);
        var variableName = assignment?.Children[0].Name ?? "";
        return Signature().IsMatch(variableName) || Signature().IsMatch(call.Term.Routine.Name);
    }

    /// <summary>The algorithm is named by the function, by its class, or by a text that is given to either.</summary>
    private bool IsExtendableHash(Invocation call)
    {
        if (call.Arguments.Length == 0)
        {
            return false;
        }

        if (ExtendableAlgorithm().IsMatch(call.Name))
        {
            return true;
        }

        if (!HashingMethod().IsMatch(call.Name))
        {
            return false;
        }

        var factory = call.Receiver is null ? call : index.CallAt(CodeIndex.Resolve(call.Receiver));
        if (factory is null)
        {
            return ExtendableAlgorithm().IsMatch(call.ReceiverName);
        }

        var algorithm = CodeIndex.TextOf(factory[0]) ?? factory.ReceiverName;
        return factory.Name != "createHmac" && ExtendableAlgorithm().IsMatch(algorithm);
    }

    [GeneratedRegex("md5|sha-?(1|256|512)", RegexOptions.IgnoreCase)]
    private static partial Regex SignOfHash();

    [GeneratedRegex("secret|sign(ing)?_?key", RegexOptions.IgnoreCase)]
    private static partial Regex SignOfSecret();

    [GeneratedRegex("^(md5|sha-?(1|256|512))(Hex)?$", RegexOptions.IgnoreCase)]
    private static partial Regex ExtendableAlgorithm();

    [GeneratedRegex("^(hash|update|digest|hexdigest|ComputeHash|HashData|Sum(256|512)?)$")]
    private static partial Regex HashingMethod();

    [GeneratedRegex(@"^(encode|getBytes|GetBytes|toByteArray|bytes|\[\]byte)$")]
    private static partial Regex Encoder();

    [GeneratedRegex("(secret(_?key)?|sign(ing)?_?key)$", RegexOptions.IgnoreCase)]
    private static partial Regex Secret();

    [GeneratedRegex(@"(^|[_$])(sig|mac$|SIG)|Sig|Mac$")]
    private static partial Regex Signature();
}
