using System.Security.Cryptography;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// Names that no student can know, and so cannot use, hide or overload: they end in a word that is drawn for each run.
/// </summary>
internal sealed class PrivateNames
{
    /// <summary>How the grader's scripts spell the ending.</summary>
    private const string Placeholder = "_PRIVATE";

    private readonly string _ending = "_" + RandomNumberGenerator.GetHexString(16);

    public string Of(string name) => name + _ending;

    public string InScript(string script) => script.Replace(Placeholder, _ending);

    /// <summary>A message with the names as their authors wrote them.</summary>
    public string Plain(string message) => message.Replace(_ending, "");
}
