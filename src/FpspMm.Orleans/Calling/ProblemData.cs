using System.Security.Cryptography;
using System.Text;

namespace FpspMm.Orleans;

/// <summary>A <see cref="ProblemSource.Data"/>, encoded once for all the workers that it goes to.</summary>
internal sealed class ProblemData
{
    public ProblemData(string text)
    {
        Text = text;
        Bytes = Encoding.UTF8.GetBytes(text);
        Digest = Convert.ToHexString(SHA256.HashData(Bytes));
    }

    public string Text { get; }

    public byte[] Bytes { get; }

    public string Digest { get; }
}
