const { ApolloServer } = require('@apollo/server');
const { GraphQLObjectType } = require('graphql');
const { graphqlHTTP } = require('express-graphql');
const fs = require('fs');

exports.Mutation = {
  remove: (parent, { name }) => fs.rmSync(`/srv/${name}`), // finding: path-traversal
};

new ApolloServer({
  resolvers: {
    Album: {
      photo: (album, { name }) => fs.readFileSync(`/srv/${name}`), // finding: path-traversal
      cover: (album) => fs.readFileSync(album.coverFile),
    },
  },
});

new GraphQLObjectType({
  name: 'Library',
  fields: {
    manual: { resolve: (library, { name }) => fs.readFileSync(`/srv/${name}`) }, // finding: path-traversal
    edits: { subscribe: (library, { name }) => fs.readFileSync(`/srv/${name}`) }, // finding: path-traversal
  },
});

graphqlHTTP({
  rootValue: { manual: ({ name }) => fs.readFileSync(`/srv/${name}`) }, // finding: path-traversal
});
