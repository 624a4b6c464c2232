<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE LexicalResource SYSTEM "http://globalwordnet.github.io/schemas/WN-LMF-1.3.dtd">
<!-- A made-up wordnet. One reverse relation is missing, and one definition has a typo. -->
<LexicalResource xmlns:dc="https://globalwordnet.github.io/schemas/dc/">
  <Lexicon id="sky" label="Words of the sky" language="en" email="lexica@example.org"
           license="https://creativecommons.org/licenses/by/4.0/" version="1.0"
           dc:creator="Example Lexicon Group" url="https://example.org/sky">
    <LexicalEntry id="sky-rain-n">
      <Lemma writtenForm="rain" partOfSpeech="n">
        <Pronunciation variety="GB">ɹeɪn</Pronunciation>
      </Lemma>
      <Sense id="sky-rain-n-1" synset="sky-1-n">
        <SenseRelation relType="derivation" target="sky-rain-v-1"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry id="sky-rain-v">
      <Lemma writtenForm="rain" partOfSpeech="v"/>
      <Form writtenForm="rained"/>
      <Sense id="sky-rain-v-1" synset="sky-4-v" subcat="sky-it">
        <SenseRelation relType="derivation" target="sky-rain-n-1"/>
      </Sense>
    </LexicalEntry>
    <LexicalEntry id="sky-drizzle-n">
      <Lemma writtenForm="drizzle" partOfSpeech="n"/>
      <Sense id="sky-drizzle-n-1" synset="sky-2-n"/>
    </LexicalEntry>
    <LexicalEntry id="sky-mizzle-n">
      <Lemma writtenForm="mizzle" partOfSpeech="n"/>
      <Sense id="sky-mizzle-n-1" synset="sky-2-n"/>
    </LexicalEntry>
    <LexicalEntry id="sky-downpour-n">
      <Lemma writtenForm="downpour" partOfSpeech="n"/>
      <Sense id="sky-downpour-n-1" synset="sky-3-n"/>
    </LexicalEntry>
    <Synset id="sky-1-n" ili="" partOfSpeech="n" members="sky-rain-n-1" lexfile="noun.phenomenon">
      <Definition>water that falls from clouds</Definition>
      <SynsetRelation relType="hyponym" target="sky-2-n"/>
    </Synset>
    <Synset id="sky-2-n" ili="" partOfSpeech="n" members="sky-drizzle-n-1 sky-mizzle-n-1" lexfile="noun.phenomenon">
      <Definition>rain in very smal drops</Definition>
      <SynsetRelation relType="hypernym" target="sky-1-n"/>
      <Example>We walked home in the drizzle.</Example>
    </Synset>
    <Synset id="sky-3-n" ili="" partOfSpeech="n" members="sky-downpour-n-1" lexfile="noun.phenomenon">
      <Definition>much rain in a short time</Definition>
      <SynsetRelation relType="hypernym" target="sky-1-n"/>
    </Synset>
    <Synset id="sky-4-v" ili="" partOfSpeech="v" members="sky-rain-v-1" lexfile="verb.weather">
      <Definition>to fall from clouds as water</Definition>
      <Example>It rained until noon.</Example>
    </Synset>
    <SyntacticBehaviour id="sky-it" subcategorizationFrame="It ----s"/>
  </Lexicon>
</LexicalResource>
