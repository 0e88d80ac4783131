namespace Keel.UnitTests;

/// <summary>
/// Runs property tests that draw the same cases on every run. CsCheck's own runner seeds only its first case.
/// </summary>
internal static class Property
{
    /// <summary>Runs a check on generated values. A failure names the value that caused it.</summary>
    public static void ForAll<T>(Gen<T> generator, Action<T> check, int cases = 1000)
    {
        // Any seed would do, as long as it stays the same.
        var random = new PCG(stream: 1, seed: 2026);
        for (var i = 0; i < cases; i++)
        {
            var value = generator.Generate(random, min: null, out _);
            try
            {
                check(value);
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Case {i} fails: {Check.Print(value)}", error);
            }
        }
    }

    /// <summary>Generates one of the values. A value that is listed twice is twice as likely.</summary>
    public static Gen<T> Pick<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    /// <summary>Generates a text by joining up to <paramref name="most"/> of the pieces, which may repeat.</summary>
    public static Gen<string> TextOf(int most, params string[] pieces) =>
        Pick(pieces).Array[0, most].Select(parts => string.Concat(parts));
}
