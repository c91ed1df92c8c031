"""The words that wards put around a roster. Structure decides first; these settle the rest."""

import re
from functools import cache, lru_cache

from solver.formats.sheets.cells import UNSAVED, folded


@cache
def _any(words: str) -> str:
    """A pattern for any of the patterns that spaces divide."""
    return "|".join(words.split())


_SHIFTS = _any(r"""
    [長半]?日勤? [準深]?夜勤?(入り?|明け?)? [早遅中][番出] [準深入明早遅休公] 入り 明け 休み
    [公年有週代]休 休日 当直
    (long)?days? earl(y|ies) lates? evenings? nights? mornings? afternoons? off leave am pm
""")
_WORDS = {
    "job": r"""
        (副?看護|副)?(師長|部長|科長|課長|係長) 副?主任 [正准準]?看(護師|護職員?)? 准 助産師
        保健師 薬剤師 (看護)?(助手|補助者?) 介護(士|福祉士|職員?)? クラーク 非?常勤 パート 新人
        一般 スタッフ (サブ)?リーダー 夜勤専従
        (rn|en|lpn|lvn|cna|hca|sn|ns|rgn|np)s? band\d[a-d]?s? nurses? midwi(fe|ves) students?
        (ward|senior|junior)?(sister|manager)s? (full|part)-?time(rs)?
        (head|charge|staff|senior|junior|student|registered|enrolled|agency|bank)(nurse|staff)s?
        (healthcare|nursing|care)assistants?
    """,
    "team": r"""
        .{0,12}(チーム|グループ|ユニット|班|病棟) (チーム|グループ).{1,6} その他
        (team|group).{1,12} (unit|ward)(\d.{0,6}|[a-z]) .{1,12}team otherstaff
    """,
    "planned": "予定? 計画? 勤務(予定)? plan(ned)? sched(uled?)? roster(ed)? shift soll",
    "unplanned": r"""
        実績? 実施 変更 希望 時間外? 残業 備考 actual worked changes? requests? hours overtime ist
    """,
    "actual": "実績 実施 変更 actual worked",
    "events": r"""
        .{0,6}行事.{0,4} (病棟)?予定 イベント 会議.{0,6} 委員会.{0,4} 研修.{0,4}
        .{0,6}(カンファ(レンス)?|勉強会|委員会|会議) (ward)?events? meetings? training teaching
    """,
    "aside": r"""
        備考欄? メモ 特記(事項)? 連絡事項 凡例 (勤務)?記号.{0,4} 曜日? 日付 日にち 週 祝日 六曜
        判定 過不足 チェック 確認印? 承認印? 作成[者日].* 当直医 [合小総]?計 勤務人数 必要.{0,3}数
        notes? remarks? comments? legend key dates? weekday week\d* (public|bank)?holidays?
        check (sub)?totals? onduty needed
    """,
    "count": rf"""
        .*(合計|小計|[人者員]数|人員|必要|不足|患者|total|count|required|needed|cover|onduty).*
        .+[計数] ({_SHIFTS})(者|帯|shift|duty|staff)?(\(.*\)?)? (min|max)(imum)? sum(me)?
        [a-z]{{1,2}} \d+
    """,
    "shift": f"({_SHIFTS})(shift|duty)?",
    "date": "日付 日にち 年月日 勤務日 希望日 (shift|duty|work)?date day datum fecha",
    "duty": r"""
        (希望)?(勤務|シフト)(区分|記号|名|内容)? 希望(内容)? 記号 (shift|duty)(code|type)? request
    """,
    "blank": "空欄 空白 無印 記入なし blank empty",
    "name": ".*(氏名|名前).* (full|staff|nurse|employee|first|last|sur)?names?",
}
# In order: "Staff No." is a number, and 職種名 a job.
_HEADINGS = {
    "email": ".*(mail|メール).*",
    "reading": ".*(ふりがな|フリガナ|よみ|ヨミ|読み|カナ) かな .*[(名]かな",
    "number": r"""
        \# .*(番号|コード|number|code) (staff|employee|nurse|職員|社員)?(no|nr|id|cd) 連番 lp
    """,
    "team": r"""
        (所属)?(チーム|グループ|ユニット|班|所属|部署|病棟)名? team(name)? group unit ward
        zespół équipe
    """,
    "job": r"""
        (?!.*氏名).*(職種|役職|職位|職名|資格).* (job)?(title|role|grade|band|position|rank|job)
        qualification
    """,
    "contract": ".*(雇用|勤務形態|契約).* contract.* [fw]te %",
    "joins": "(入職|入社|採用|配属|着任)(年月)?日? (start|join|hire)(s|ed)?(date)?",
    "leaves": "(退職|退社)(予定)?(年月)?日? (end|leaving)date leaves",
    "part": "姓 名 氏 苗字 名字 (first|last|given|family|fore|sur)names? (vor|nach)name prénom",
    "name": r"""
        .*(氏名|名前|職員名|スタッフ名|看護師名|従業員名).* 職員 スタッフ 看護師 従業員 メンバー
        (full|staff|nurse|nurse's|employee)?names?([/\\(].*)? nurses? staff(member)? employees?
        mitarbeiter(in)? nom nombre nome naam namn navn imięinazwisko 姓名 성명 이름
    """,
}
_NUMERIC = re.compile(
    rf"[-+−▲△≤≥<>]?\d+([.,:]\d+)?([–~/]\d+)?\s?[+%人名h]?|#[A-Z/0]+[!?]?|{UNSAVED}"
)
_NOTE = re.compile(
    r"^[※*注・(]|[:=。…→]|(ください|下さい|ます|です|ません|こと)$|\w\.$|.{41}|(\S+ ){5}"
)
_KANA = re.compile(r"[ぁ-ヿ ]+")
_DECORATION = "()[]【】<>〈〉《》「」■□●○◆◇★☆▼▽-―=*:."


@lru_cache(2**12)
def says(kind: str, text: str) -> bool:
    return len(text) < 40 and bool(
        re.fullmatch(_any(_WORDS[kind]), folded(text).strip(_DECORATION))
    )


@lru_cache(2**12)
def heading_of(text: str) -> str:
    """What a column with this heading holds, or "" if the word is not known."""
    word = folded(text).strip(_DECORATION) if len(text) < 40 else ""
    return next((key for key, words in _HEADINGS.items() if re.fullmatch(_any(words), word)), "")


@lru_cache(2**12)
def is_numeric(text: str) -> bool:
    """Whether it could be a count: a number, a range, or a formula that failed."""
    return len(text) < 24 and bool(_NUMERIC.fullmatch(text))


def is_note(text: str) -> bool:
    return bool(_NOTE.search(text[:80])) and not re.fullmatch(r"(\S+ ){1,2}\S{1,2}\.", text[:80])


def is_kana(text: str) -> bool:
    return bool(_KANA.fullmatch(text))


def is_framed(text: str) -> bool:
    """As headings are: 【外来】, ■ East."""
    return text[:1] in tuple("[【<〈《■□●◆◇▼")


def unframed(text: str) -> str:
    return text.strip(_DECORATION + " ") or text
