"""Index quality (Russell 3000 Fixed Income 6.3). A score is a place on the scale: 1 is AAA."""

SP = "AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C D"
MOODYS = "Aaa Aa1 Aa2 Aa3 A1 A2 A3 Baa1 Baa2 Baa3 Ba1 Ba2 Ba3 B1 B2 B3 Caa1 Caa2 Caa3 Ca C"
NOTCHES = dict(enumerate(SP.split(), 1))
SCORES = {rating: score for scale in (SP, MOODYS) for score, rating in enumerate(scale.split(), 1)}
SCORES["SD"] = SCORES["D"]
INVESTMENT_GRADE = SCORES["BBB-"]


def scores(inputs, table, day, **where):
    """The S&P and Moody's scores on the day. None is not rated."""
    ratings = (inputs.latest(table, day, agency=agency, **where).rating for agency in ("sp", "moodys"))
    return tuple(SCORES.get(rating) for rating in ratings)


def index_quality(sp, moodys):
    if sp and moodys and moodys <= INVESTMENT_GRADE < sp:
        return moodys
    return sp or moodys


def is_investment_grade(score):
    return score is not None and score <= INVESTMENT_GRADE


def span(quality):
    """The scores of a notch such as BBB-, or of a whole letter such as BBB."""
    return [score for score, notch in NOTCHES.items() if quality in {notch, notch.rstrip("+-")}]
