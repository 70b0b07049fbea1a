namespace VRNotebooks.Cli.Tests.Homework;

/// <summary>
/// The grades.csv and marking.json that version 1.0.0 wrote for three classes, on a second run after marks and comments
/// were typed in. <see cref="EarlierResultsTests"/> has the files that were handed in.
/// </summary>
internal static class EarlierResults
{
    public const string FoldersGrades = """
        student,total,possible,status,a,b,c,n,w,comment
        Bo Li,0,7.5,graded,0,0,0,0,,'- see me
        Cy Wu,7.5,7.5,graded,1,2,4,0.5,3,
        exercise-9 - Copy,6.5,7.5,graded,0,2,4,0.5,1,
        final,6.5,7.5,graded,1,2,3,0.5,2.5,"Très bien, Ana"
        on paper,3,7.5,absent,1,2,,,3,

        """;

    public const string FoldersLedger = """
        {
          "exercise": "exercise-9",
          "seed": 1,
          "students": {
            "Bo Li": {
              "answers": "4f53cda18c2baa0c0354bb5f9a3ecbe5",
              "total": 0,
              "marks": {
                "a": 0,
                "b": 0,
                "c": 0,
                "n": 0
              }
            },
            "Cy Wu": {
              "answers": "298cc9c154379b23841f9c38d118e6bc",
              "total": 7.5,
              "marks": {
                "a": 1,
                "b": 2,
                "c": 4,
                "n": 0.5
              }
            },
            "exercise-9 - Copy": {
              "answers": "2ac9e586df39734fe352a1363af500ee",
              "total": 6.5,
              "marks": {
                "a": 0,
                "b": 2,
                "c": 4,
                "n": 0.5
              }
            },
            "final": {
              "answers": "298cc9c154379b23841f9c38d118e6bc",
              "total": 6.5,
              "marks": {
                "a": 1,
                "b": 2,
                "c": 4,
                "n": 0.5
              }
            },
            "on paper": {
              "answers": "4f53cda18c2baa0c0354bb5f9a3ecbe5",
              "total": 3,
              "marks": {}
            }
          }
        }
        """;

    public const string AttemptsGrades = """
        student,total,possible,status,a,b,c,n,w,comment
        HW_ana_attempt_2026-10-01-09-00-00_x,6.5,7.5,graded,0,2,4,0.5,1,
        HW_ana_attempt_2026-10-01-11-30-00_x,7.5,7.5,graded,1,2,4,0.5,2,

        """;

    public const string AttemptsLedger = """
        {
          "exercise": "exercise-9",
          "seed": 1,
          "students": {
            "HW_ana_attempt_2026-10-01-09-00-00_x": {
              "answers": "2ac9e586df39734fe352a1363af500ee",
              "total": 6.5,
              "marks": {
                "a": 0,
                "b": 2,
                "c": 4,
                "n": 0.5
              }
            },
            "HW_ana_attempt_2026-10-01-11-30-00_x": {
              "answers": "298cc9c154379b23841f9c38d118e6bc",
              "total": 7.5,
              "marks": {
                "a": 1,
                "b": 2,
                "c": 4,
                "n": 0.5
              }
            }
          }
        }
        """;

    public const string OwnNamesGrades = """
        student,total,possible,status,a,b,c,n,w,comment
        hw,6.5,7.5,graded,0,2,4,0.5,2,Good

        """;

    public const string OwnNamesLedger = """
        {
          "exercise": "exercise-9",
          "seed": 1,
          "students": {
            "hw": {
              "answers": "2ac9e586df39734fe352a1363af500ee",
              "total": 6.5,
              "marks": {
                "a": 0,
                "b": 2,
                "c": 4,
                "n": 0.5
              }
            }
          }
        }
        """;
}
