"""What is particular to NLPCC 2013: its two label inventories and the names of submissions.

Each inventory holds the labels of the evaluation's guidelines and their spellings in the released data.
"""

import re
from collections import Counter
from collections.abc import Iterable
from pathlib import PurePath

from panacea_lmf.log import Log
from panacea_lmf.scoring.dependency.conll import BLANK, Treebank
from panacea_lmf.scoring.results import Row
from panacea_lmf.wording import counted, listed, quoted

_MOST_RUNS = 3
_SUBMISSION = re.compile(r"(?P<team>.+)_(?P<run>[0-9]+)_(?P<corpus>THU|HIT)\.conll(\.gz)?", re.IGNORECASE)


def _labels(names: str, prefixes: Iterable[str] = ("",)) -> set[str]:
    return {prefix + name for name in names.split() for prefix in prefixes}


_THU = _labels(
    """
    施事 关系主体 经验者 描写体 存现体 领有者 受事 内容 类指 占有物 目标 结果 整体 部分 代价 触及部件
    时间 进程时间 进程时段 起始时间 终止时间 时距 后延时段 处所 原处所 通过处所 终处所 原状态 终状态
    相伴体 参照体 目的 原因 方向 根据 来源 工具 手段 材料 比较内容 比较量
    限定 数量 描述 同位语 评论 方式 程度 范围 动量 频率
    结果事件 接续 伴随 事件过程 条件 并列 递进 让步 除了 核心成分 依存失败
    “的”字依存 "的"字依存 …是…的依存 ..是..的依存 是的依存
    连接依存 方位词依存 时态语态依存 时态依存 语气依存 关联词依存 趋向动词依存 介词依存
    """
)
# A main role also has a reverse, an implicit and an indirect form.
_HIT_CHINESE = _labels(
    """
    施事 经验者 致事 领有者 存现体 整体 关系主体 类指 内容 占有物
    受事 部分 损益者 参照体 相伴体 依据 原因 代价 范围 关于
    """,
    ("", "反", "隐", "间接"),
) | _labels(
    """
    时段 终止时间 起始时间 时间点 时间状语 终处所 原处所 通过处所 终状态 原状态 方向 距离 状态 处所
    伴随 接续 泛指频率 工具 材料 手段 角度 动量 顺序数 顺序量 否定 程度 情态 强调 方式 体 插入语
    助词-方位词-连词 介词 标点符号 根
    类别 成员 事域 名量 数字 指量 指示 宿主 时间短语修饰语 地点短语修饰语 机构短语修饰语 属性 限定 未知
    反领属者 隐领属者 间接领属者
    让步 假设 并列 选择 递进 除外 顺承 目的 措施 割舍 选取 总括 分述 结果
    """
)
_HIT_ENGLISH = set().union(
    _labels(
        """
        agent basis beneficiary cause causer concerning content contrast cost existent experiencer isa OfPart
        partner patient possession possessor relevant scope whole
        """,
        ("", "r-", "c-", "j-"),
    ),
    _labels("instrument location means", ("", "r-", "j-")),
    _labels(
        """
        accompaniment angle aspect aux-depend comment degree direction distance duration emphasis frequency
        LocationFin LocationIni LocationThru manner material modal negation prep-depend PU qp-mod r-state ROOT
        sequence sequence-p state StateFin StateIni succeeding time TimeAdv TimeFin TimeIni times
        """
    ),
    _labels(
        """
        attribute category content deno deno-p domain genetive host LocPhrase material member quantity
        quantity-p restrict restrictive sequence sequence-p TimePhrase
        """,
        ("d-",),
    ),
    _labels(
        """
        abandonment besides cause concerning concession condition coordinate measure or preference progression
        purpose recount result succession summary
        """,
        ("s-",),
    ),
)
INVENTORIES = {"thu": _THU, "hit": _HIT_CHINESE | _HIT_ENGLISH}


def check_inventory(bank: Treebank, inventory: str, log: Log) -> None:
    allowed = INVENTORIES[inventory] | {BLANK}
    strays = Counter(relation for relation in bank.relations if relation not in allowed)
    if strays:
        names = listed((quoted(name) for name, _ in strays.most_common()), most=5)
        remark = f"with a relation outside the {inventory.upper()} inventory: {names}"
        line = bank.lines[bank.relations.index(next(iter(strays)))]
        log.count(bank.path, "token", remark, f"line {line}", strays.total())


def submission_details(path: str) -> Row:
    """The team, run and corpus of a file named as `teamID_X_THU.conll` is."""
    match = _SUBMISSION.fullmatch(PurePath(path).name)
    return {**match.groupdict(), "corpus": match["corpus"].upper()} if match else {}


def check_submissions(paths: Iterable[str], log: Log) -> None:
    runs = Counter(
        (details["team"], details["corpus"]) for details in map(submission_details, dict.fromkeys(paths)) if details
    )
    for (team, corpus), number in runs.items():
        if number > _MOST_RUNS:
            log.note(f"team {team} has {counted(number, 'run')} on {corpus}; the rules allow {_MOST_RUNS}")
    if len({corpus for _, corpus in runs}) > 1:
        log.note("some runs are named for THU and some for HIT, but all are scored against one gold file")
