import unittest


class Splitting(unittest.TestCase):
    def test_on_white_space(self):
        self.assertEqual(" a  b ".split(), ["a", "b"])

    def test_on_commas(self):
        self.assertEqual("a,,b".split(","), ["a", "", "b"])


class Case(unittest.TestCase):
    def test_upper(self):
        self.assertEqual("straße".upper(), "STRASSE")

    @unittest.skip("str does not follow the locale")
    def test_turkish_upper(self):
        self.assertEqual("i".upper(), "İ")
