"""Each issuer's credit, month by month: rating migration, defaults and spreads. Score 1 is AAA, 22 is D."""

import numpy as np
import pandas as pd
from numpy.random import Generator

from groundrules.sample.arrays import Array, Columns, pick, quota, wander
from groundrules.sample.companies import Companies
from groundrules.sample.dates import END, NEVER, YEAR, Window, business_day, day_in, month_of

SP = "NR AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C D"
MOODYS = "WR Aaa Aa1 Aa2 Aa3 A1 A2 A3 Baa1 Baa2 Baa3 Ba1 Ba2 Ba3 B1 B2 B3 Caa1 Caa2 Caa3 Ca Ca C"
WITHDRAWN, WORST_INVESTMENT_GRADE, WORST_BY_CHANCE, DEFAULTED = 0, 10, 19, 22
# How common each score from 1 to 18 is, and the spread in percent at a few scores.
FREQUENCY = np.array([0.3, 0.5, 1, 2, 4, 7, 9, 12, 14, 11, 6, 6, 6, 5, 4, 3, 1.5, 1])
SPREADS = {1: 0.35, 6: 0.75, 10: 1.5, 12: 2.2, 15: 3.6, 18: 7.0, 21: 14.0, 22: 14.0}
ANCHOR_SCORES = np.array([6, 9, 12, 3, 15, 1, 18, 20, 21, 7, 8])
MONTHLY_MIGRATION = 0.02
YEARLY_DEFAULTS = 0.025  # Among issuers rated B+ or worse.
SLIDE_MONTHS, WORKOUT_MONTHS = 5, 4
# The share of issuers with each story. The rest have two ratings that migrate by chance.
STORIES = {
    "defaults": 0.0,
    "fallen_angel": 0.01,
    "split": 0.02,
    "sp_only": 0.06,
    "moodys_only": 0.04,
    "withdrawn": 0.01,
    "unrated": 0.015,
    "rising_star": 0.01,
}
STORY_SCORES = {"defaults": 16, "fallen_angel": 10, "split": 11, "rising_star": 11}


class Credit:
    """Matrices have a row a month and a column an issuer."""

    def __init__(self, rng: Generator, window: Window, companies: Companies) -> None:
        count, anchors, months = companies.issuers, companies.anchors, len(window.months)
        self.first_month = window.months[0]
        # A story needs an issuer that is in the index throughout, or it would go unseen.
        steady = np.flatnonzero(((companies.mapped_from < 0) & (companies.mapped_to == NEVER))[:count])
        self.story = np.full(count, "plain", dtype=object)
        self.story[:anchors] = "anchor"
        self.story[steady[anchors:]] = quota(rng, len(steady) - anchors, "plain", STORIES)

        self.usual = rng.choice(np.arange(1, len(FREQUENCY) + 1), count, p=FREQUENCY / FREQUENCY.sum())
        self.usual[:anchors] = ANCHOR_SCORES[:anchors]
        for story, score in STORY_SCORES.items():
            self.usual[self.story == story] = score
        by_chance = ~np.isin(self.story, ["anchor", *STORY_SCORES])
        self.moodys_gap = rng.choice([-1, 0, 1], count, p=[0.2, 0.55, 0.25]) * by_chance
        self.moodys_gap[self.story == "split"] = -1

        self.review_day = business_day(day_in(window.months[:, None], rng.integers(1, 25, (months, count))))
        turn = rng.integers(3, months - 2, count)
        since_turn = np.arange(months)[:, None] - turn
        self.score = self._migrate(rng, months, by_chance)
        self.score += (since_turn >= 0) * (2 * (self.story == "fallen_angel") - (self.story == "rising_star"))

        is_weak = (self.story == "plain") & (self.usual >= 14)
        fails = pick(rng, is_weak, YEARLY_DEFAULTS * months / 12) | (self.story == "defaults")
        slide = np.maximum(self.score, WORST_BY_CHANCE + 1 + since_turn)
        self.score = np.where(fails & (since_turn >= -SLIDE_MONTHS) & (since_turn < 0), slide, self.score)
        self.score[fails & (since_turn >= 0) & (since_turn < WORKOUT_MONTHS)] = DEFAULTED
        review = np.vstack([self.review_day, np.full((WORKOUT_MONTHS, count), NEVER)])
        self.turn_day = review[turn, np.arange(count)]
        self.default_day = np.where(fails, self.turn_day, NEVER)
        self.emergence_day = np.where(fails, review[turn + WORKOUT_MONTHS, np.arange(count)], NEVER)

        spread = np.exp(np.interp(self.score, list(SPREADS), np.log(list(SPREADS.values()))))
        spread *= np.exp(wander(rng, months, count, 0.12, 9))
        # One more month to interpolate towards, and a column of zeros for governments, whose issuer is -1.
        self._spread = np.pad(np.vstack([spread, spread[-1]]), ((0, 0), (0, 1)))

    def _migrate(self, rng: Generator, months: int, moves: Array) -> Array:
        """One notch at a time, more often back towards the issuer's usual rating than away from it."""
        score = np.tile(self.usual, (months, 1))
        for month in range(1, months):
            worsens = rng.random(len(moves)) < 0.5 - 0.15 * (score[month - 1] - self.usual)
            step = np.where(worsens, 1, -1) * pick(rng, moves, MONTHLY_MIGRATION)
            score[month] = np.where(moves, np.clip(score[month - 1] + step, 1, WORST_BY_CHANCE), self.usual)
        return score

    def score_on(self, days: Array, issuer: Array) -> Array:
        month = np.clip(month_of(days) - self.first_month, 0, len(self.score) - 1)
        return self.score[np.maximum(month - (days < self.review_day[month, issuer]), 0), issuer]

    def spread(self, days: Array, issuer: Array) -> Array:
        """Percent, before the credit cycle. It moves smoothly, since prices don't wait for the agencies."""
        position = np.clip((days - day_in(self.first_month, 15)) / (YEAR / 12), 0, len(self.score) - 1)
        month = position.astype(int)
        earlier = self._spread[month, issuer]
        return earlier + (position - month) * (self._spread[month + 1, issuer] - earlier)

    def ratings(self, bonds: Columns) -> pd.DataFrame:
        """A bond is rated when it is announced, and follows its issuer from then on."""
        lives = pd.DataFrame({name: bonds[name] for name in ("bond_id", "issuer", "announce_date", "end")})
        first = self.score_on(bonds["announce_date"], bonds["issuer"])
        month, issuer = np.nonzero(np.diff(self.score, axis=0))
        days, scores = self.review_day[month + 1, issuer], self.score[month + 1, issuer]
        gone = np.flatnonzero(self.story == "withdrawn")
        news = pd.concat(
            [
                pd.DataFrame({"issuer": gone, "effective_date": self.turn_day[gone], "score": WITHDRAWN}),
                pd.DataFrame({"issuer": issuer, "effective_date": days, "score": scores}),
            ]
        )
        later = lives.merge(news).query(f"announce_date < effective_date < end and effective_date <= {END}")
        rows = pd.concat([lives.assign(effective_date=lives["announce_date"], score=first), later])
        rated_until = np.where(self.story == "withdrawn", self.turn_day, NEVER)[rows["issuer"]]
        rows = rows[(rows["effective_date"] < rated_until) | (rows["score"] == WITHDRAWN)]

        score, story = rows["score"].to_numpy(), self.story[rows["issuer"]]
        shifted = np.clip(score + self.moodys_gap[rows["issuer"]], 1, DEFAULTED - 1)
        moodys = np.where(np.isin(score, (WITHDRAWN, DEFAULTED)), score, shifted)
        by_sp = rows.assign(agency="sp", rating=np.array(SP.split())[score])
        by_moodys = rows.assign(agency="moodys", rating=np.array(MOODYS.split())[moodys])
        table = pd.concat([by_sp[story != "moodys_only"], by_moodys[story != "sp_only"]])
        table = table[self.story[table["issuer"]] != "unrated"]
        table = table[["bond_id", "agency", "effective_date", "rating"]]
        table = table.sort_values(["bond_id", "agency", "effective_date"], ignore_index=True)
        state = table[["bond_id", "agency", "rating"]]
        return table[state.ne(state.shift()).any(axis=1)]
