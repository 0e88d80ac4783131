namespace Keel.UnitTests;

/// <summary>Property tests that draw the same cases on every run. CsCheck's own runner seeds only its first.</summary>
internal static class Property
{
    public static void ForAll<T>(Gen<T> generator, Action<T> check, int cases = 1000)
    {
        var random = new PCG(stream: 1, seed: 2026);
        for (var i = 0; i < cases; i++)
        {
            var value = generator.Generate(random, null, out _);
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

    public static Gen<T> Pick<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    /// <summary>Up to <paramref name="most"/> of the pieces, joined.</summary>
    public static Gen<string> TextOf(int most, params string[] pieces) =>
        Pick(pieces).Array[0, most].Select(parts => string.Concat(parts));
}
